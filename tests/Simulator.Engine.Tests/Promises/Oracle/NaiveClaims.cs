namespace Simulator.Engine.Tests;

/// <summary>
/// The claims of promise 10, worked out from the commands and the events. No event says which claim a restoration has
/// taken, or which of two gets channels back, so there are two answers: what is surely kept, which nobody else may
/// hold, and what is possibly kept, on which nobody is promised room.
/// </summary>
internal sealed class NaiveClaims(StreamState stream, SentCommands sent, NaiveOutages outages, PlanningOptions options)
{
    private readonly Dictionary<string, KnownHome> homes = [];

    /// <summary>The bookings on whose homes others were at the last rest, if no event has come since.</summary>
    private readonly HashSet<string> displaced = [];

    public bool HasAnyBeenAway { get; private set; }

    /// <summary>While one is, no room is certain anywhere.</summary>
    public bool IsAnyHidden => stream.Bookings.Values.Any(IsHidden);

    public bool IsHidden(KnownBooking booking) => homes[booking.Id].IsHidden;

    public bool IsAway(KnownBooking booking) =>
        booking is { Working: null } or { Until: not null }
        || (booking.Demand.Revert && (IsHidden(booking) || !homes[booking.Id].IsOn(booking.Working.Route)));

    public bool MayBeHome(KnownBooking booking, ImmutableArray<string> route) =>
        IsHidden(booking) || homes[booking.Id].IsOn(route);

    /// <summary>The working way that must be kept for a booking, if any must.</summary>
    public Holding? SurelyOf(KnownBooking booking) =>
        homes[booking.Id].IsSure ? PossiblyOf(booking).FirstOrDefault() : null;

    /// <summary>
    /// All that may be kept for a booking, unless it is hidden: its working way first, then its backup.
    /// </summary>
    public IEnumerable<Holding> PossiblyOf(KnownBooking booking)
    {
        var home = homes[booking.Id];
        if (!IsAway(booking) || displaced.Contains(booking.Id) || !home.IsIn(stream.Network))
            yield break;

        var rest = booking.Rest(stream.Now);
        var working = stream.HoldingOf(rest, home.Working) with { IsClaim = true };
        yield return working;
        if (home.Backup is { } backup && stream.Network.Joins(rest.Source, backup.Route))
            yield return stream.AsBackup(stream.HoldingOf(rest, backup), working.Route) with { IsClaim = true };
    }

    /// <summary>Whether a booking that is away surely has room on its claim for another window.</summary>
    public bool HasRoomAtHome(KnownBooking booking, Window window)
    {
        if (SurelyOf(booking) is not { } claim)
            return false;

        var wanted = claim with { Demand = claim.Demand with { Window = window.From(stream.Now) } };
        if (wanted.Window.Start == claim.Window.Start && wanted.Window.End <= claim.Window.End)
            return true;

        // In another window it may meet other occurrences of a series that it keeps apart from.
        return !stream.PartnersOf(wanted.Demand).Any() && IsFree(wanted);
    }

    /// <summary>Whether a claim can have its channels beside the circuits of all the other bookings.</summary>
    public bool FitsBesideCircuits(Holding claim)
    {
        var circuits = OthersThan(claim.Demand).SelectMany(stream.HoldingsOf);
        return NaiveSpectrum.Of(stream, options, [claim, .. circuits]).Fits(claim);
    }

    /// <summary>For an event that the stream has yet to take.</summary>
    public void Take(Event @event)
    {
        displaced.Clear();
        switch (@event)
        {
            case SpanChanged changed:
                Doubt([changed.Span]);
                break;
            case SpanRemoved removed:
                Doubt([removed.Span]);
                break;
            case DemandAccepted accepted:
                Settle(accepted);
                break;
            case DemandRerouted rerouted:
                Move(stream.Bookings[rerouted.Demand], rerouted);
                break;
            case DemandChanged changed when changed.TearDown > stream.Now:
                Change(stream.Bookings[changed.Demand], changed);
                break;
        }
    }

    /// <summary>At rest, a claim that was lost is back if its channels are free.</summary>
    public void Review(Func<Demand, ImmutableArray<Fibre>, bool> keepsToTerms)
    {
        foreach (var booking in stream.Bookings.Values.Where(HasNoOtherHome))
            homes[booking.Id] = HomeOn(booking.Working!, booking.Backup);

        var doubted = stream.Bookings.Values.Where(booking => homes[booking.Id] is { IsSure: false, IsHidden: false });
        var claims = doubted.SelectMany(booking => PossiblyOf(booking).Take(1)).ToList();
        foreach (var claim in claims.Where(claim => !FitsBesideCircuits(claim)))
            displaced.Add(claim.Demand.Id);

        foreach (var claim in claims.Where(claim => keepsToTerms(claim.Demand, claim.Route) && IsFree(claim)))
            homes[claim.Demand.Id] = homes[claim.Demand.Id] with { IsSure = true };

        HasAnyBeenAway |= stream.Bookings.Values.Any(IsAway);
    }

    /// <summary>Whether it is at home, or has a route for its whole window and no network to revert in.</summary>
    private bool HasNoOtherHome(KnownBooking booking) =>
        !IsAway(booking)
        || (booking is { Working: not null, Until: null }
            && !IsHidden(booking)
            && !homes[booking.Id].IsIn(stream.Network));

    /// <summary>Room on a route is no sign of room in the very band groups that a claim rides.</summary>
    private bool IsFree(Holding claim)
    {
        var others = OthersThan(claim.Demand).SelectMany(other => stream.HoldingsOf(other).Concat(PossiblyOf(other)));
        return claim.GroupOnHop.IsEmpty && !IsAnyHidden && NaiveSpectrum.Of(stream, options, others).HasRoomFor(claim);
    }

    private IEnumerable<KnownBooking> OthersThan(Demand demand) =>
        stream.Bookings.Values.Where(other => other.Id != demand.Id);

    private void Move(KnownBooking booking, DemandRerouted rerouted)
    {
        var home = homes[booking.Id];
        DoubtIfRestored(booking, rerouted);

        // Of a home that is both sure and hidden, only the backup is unknown.
        var isBack = rerouted.Cause == Cause.Revert || (home.IsOn(rerouted.Route) && (home.IsSure || !home.IsHidden));
        if (rerouted.Until is null && (!booking.Demand.Revert || isBack))
            Settle(rerouted);
        else if (IsAway(booking) || booking.Demand.Window.Start <= stream.Now)
            homes[booking.Id] = homes[booking.Id] with { Backup = null };
        else if (!IsDrivenOut(booking, rerouted))
            Settle(rerouted);
        else if (sent.CauseOf(rerouted) is CommandBatch)
            Hide(booking);
        else
            homes[booking.Id] = home with { Backup = null };
    }

    /// <summary>Whether an unlit booking moves for an outage, and not for cost or for another's sake.</summary>
    private bool IsDrivenOut(KnownBooking booking, DemandRerouted rerouted)
    {
        var home = homes[booking.Id];
        if (!outages.MayHaveCaused(rerouted))
            return false;

        var edited = sent.PartsOfCause(rerouted).OfType<ChangeSpan>().Select(change => change.Id);
        return !home.IsIn(stream.Network)
            || home.Working.Route.Intersect(edited).Any()
            || outages.Cut(stream.HoldingOf(booking.Demand, home.Working));
    }

    private void Change(KnownBooking booking, DemandChanged changed)
    {
        var home = homes[booking.Id];
        var demand = KnownBooking.TermsOf(changed);
        var asked = sent.AskedOf(changed);
        var isWhole = changed is { Route: not null, Until: null };
        if (asked is [])
            DoubtIfRestored(booking, changed);

        if (asked is [RerouteDemand] || (isWhole && !demand.Revert))
            Settle(changed);
        else if (asked is [] && !isWhole)
            homes[booking.Id] = home with { IsSure = false };
        else if (isWhole && !IsAway(booking) && asked is [ChangeDemand])
            Settle(changed);
        else if (asked is [ChangeDemand { Duration: null }] && StaysAtHome(booking, demand))
            homes[booking.Id] = home with { IsHidden = home.IsHidden || demand.IsProtected };
        else
            Hide(booking);
    }

    /// <summary>One that is protected may get another backup even so.</summary>
    private bool StaysAtHome(KnownBooking booking, Demand changed) =>
        changed == booking.Demand with { Window = changed.Window } && HasRoomAtHome(booking, changed.Window);

    /// <summary>
    /// Only a booking that is restored may take another's claim, or the channels that it has just lost.
    /// </summary>
    private void DoubtIfRestored(KnownBooking booking, RoutingEvent routing)
    {
        var isDueAndDark = booking.Demand.Window.Start <= stream.Now && !stream.Lit.ContainsKey(booking.Id);
        var isWaiting = booking is { Working: null } or { Until: not null };
        if ((isDueAndDark && isWaiting) || outages.MayHaveCaused(routing))
            Doubt([.. routing.Route ?? [], .. routing.Backup?.Route ?? []], spared: booking.Id);
    }

    private void Doubt(ImmutableArray<string> spans, string? spared = null)
    {
        var crossing = stream.Bookings.Keys.Where(id => id != spared && homes[id].Working.Route.Any(spans.Contains));
        foreach (var id in crossing)
            homes[id] = homes[id] with { IsSure = false };
    }

    private void Hide(KnownBooking booking) =>
        homes[booking.Id] = homes[booking.Id] with { IsSure = false, IsHidden = true };

    private void Settle(RoutingEvent routing) => homes[routing.Demand] = HomeOn(routing.Working!, routing.Backup);

    private KnownHome HomeOn(NamedWay working, NamedWay? backup) =>
        new(working, backup, [.. working.Route.Select(span => stream.Network.Spans[span])]);
}
