using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// Serves the bookings that want something: light if they have none, a longer stay on a borrowed route, the way home,
/// or a backup.
/// </summary>
internal sealed class Restoration(Draft draft)
{
    /// <summary>
    /// A booking that can borrow a route is lit in any case, so a short search for a whole one will do.
    /// </summary>
    private const double EffortOfMoving = 0.1;

    private readonly Claims claims = new(draft);
    private readonly Rehoming rehoming = new(draft);

    private EngineState State => draft.State;

    /// <summary>
    /// Serves those that overlap a window. Those whose claims are open again go first, since they take nothing.
    /// </summary>
    public void ServeWaiting(Window freed)
    {
        var overlapping = State.AwaitingRoom.Through(freed.End).Where(id => draft[id].Outlook.Overlaps(freed));
        var waiting = State.ByUrgency(overlapping).FindAll(booking => booking.Status != BookingStatus.Unrouted);
        var claiming = waiting.Where(booking => booking is { Status: BookingStatus.Interrupted, HoldsClaim: true });
        foreach (var booking in claiming.Where(booking => !Sliding.IsAtItsLatest(booking)))
            TryReturn(draft[booking.Id], draft.Plan.Outages, Cause.Restoration);
        foreach (var booking in waiting)
            Serve(booking.Id);
    }

    /// <summary>
    /// Puts a booking that holds no circuit on one for the whole rest of its window, with nobody moved.
    /// </summary>
    /// <param name="cause">That of its <c>circuit.up</c>, if it is due.</param>
    public bool TryWhole(string id, Cause cause)
    {
        var booking = draft[id];
        if (booking.HoldsClaim && TryReturn(booking, draft.Plan.Outages, cause))
            return true;

        var circuit = rehoming.AnyCircuit(booking, State.PlanWithout(booking));
        if (circuit is not null && TryPlace(new Placement(circuit), cause))
            return true;
        if (!booking.Demand.FailedChannels.IsEmpty && TryEachRoute(booking, cause))
            return true;
        return booking.HoldsClaim && TryReturn(booking, rehoming.OutagesAtStart(booking.Rest(draft.Now)), cause);
    }

    /// <summary>
    /// As <see cref="TryWhole"/>. Failing that, it slides if it may, and if it is due it takes what light there is.
    /// </summary>
    public bool TryAnything(string id, Cause cause) =>
        TryWhole(id, cause) || new Sliding(draft).TrySlide(draft[id]) || TryWhileItLasts(draft[id], cause);

    private void Serve(string id)
    {
        var booking = draft[id];
        if (booking.Status == BookingStatus.Interrupted)
            ServeInterrupted(booking);
        else if (!TryRevert(booking) && booking.Until is not null)
            Lengthen(booking);

        claims.Keep(id);
        rehoming.Protect(id);
        if (IsCutOff(draft[id]))
            draft.SetAside(id);
    }

    /// <summary>Whether a booking is dark, and must stay so until the outages or the network change.</summary>
    private bool IsCutOff(Booking booking)
    {
        if (booking is not { Status: BookingStatus.Interrupted, Leeway: null } || State.HasPartners(booking.Id))
            return false;

        var rest = booking.Rest(draft.Now);
        var atStart = rest with { Window = Window.At(rest.Window.Start), Protection = Protection.None };
        if (rehoming.HasRoute(booking) || !State.OptionsToBorrow(atStart).IsEmpty)
            return false;
        if (booking.Home?.Circuit.Working.Route is not { } home)
            return true;

        // One that has lost its claim gets it back when the channels come free.
        return claims.IsGone(home) || (booking.HoldsClaim && draft.Plan.Outages.Cut(home, atStart.Window));
    }

    private void ServeInterrupted(Booking booking)
    {
        // One that was put off takes the earliest start that has room, and not the last.
        var sliding = new Sliding(draft);
        var wasPutOff = Sliding.IsAtItsLatest(booking) && booking.Demand.Window.Start > draft.Now;
        if (wasPutOff && sliding.TrySlide(booking))
            return;
        if (!TryAnything(booking.Id, Cause.Restoration))
            sliding.PutOff(booking);
    }

    /// <summary>
    /// With conversion, a route that has room may turn out to have no free wavelengths but those that have failed.
    /// </summary>
    private bool TryEachRoute(Booking booking, Cause cause)
    {
        var rest = booking.Rest(draft.Now);
        var admission = draft.Admission(State.PlanWithout(booking));
        foreach (var option in State.OptionsFor(rest with { Protection = Protection.None }))
        {
            if (admission.Fit(rest, [option]) is { } circuit && TryPlace(new Placement(circuit), cause))
                return true;
        }

        return false;
    }

    private bool TryReturn(Booking booking, Outages outages, Cause cause) =>
        claims.WayHome(booking, outages) is { } home && TryPlace(new Placement(home.Circuit), cause, home.LitOn);

    private bool TryRevert(Booking booking)
    {
        if (!booking.Demand.Revert || claims.WayHome(booking, draft.Plan.Outages) is not { } home)
            return false;

        return draft.Succeeds(() =>
        {
            draft.Reroute(home.Circuit, Cause.Revert);
            draft.Relight(booking, Cause.Change, home.LitOn);
            return draft[booking.Id].Status == booking.Status;
        });
    }

    /// <summary>What was to take a borrowed route may have gone, and then the booking stays on with no break.</summary>
    private void Lengthen(Booking booking)
    {
        if (booking.Lit is not { } lit)
            return;

        var vacancy = new Vacancy(State.PlanWithout(booking), State.OptionsToBorrow);
        if (vacancy.Lengthened(booking.Rest(draft.Now), booking.Circuit!, lit.Wavelengths) is { } longer)
            draft.Reroute(longer);
    }

    /// <summary>For a due booking that has no room for the rest of its window.</summary>
    private bool TryWhileItLasts(Booking booking, Cause cause)
    {
        var rest = booking.Rest(draft.Now);
        if (rest.Window.Start > draft.Now)
            return false;

        var others = State.PlanWithout(booking);
        if (Longest(booking, others) is not { } borrowed)
            return TryOnOthersClaims(booking, others, cause);

        // The route is free now, so only unlit bookings are in its way later. They may be able to move.
        var options = State.OptionsFor(rest with { Protection = Protection.None });

        // One that reverts keeps its claim wherever it goes, so nobody may be moved onto that.
        var admission = draft.Admission(rest.Revert ? draft.Plan : others);
        var whole = admission.MakeRoom(rest, options, State.MayMoveFor(rest), State.Seed, EffortOfMoving);
        return (whole is not null && TryPlace(whole, cause)) || TryPlace(new Placement(borrowed), cause);
    }

    /// <summary>
    /// A claim is dark. As a last resort a due booking takes its channels, and only the claims in its way are lost.
    /// </summary>
    private bool TryOnOthersClaims(Booking booking, LivePlan others, Cause cause)
    {
        var rest = booking.Rest(draft.Now);
        var now = Window.At(draft.Now);
        var options = State.OptionsToBorrow(rest with { Window = now, Protection = Protection.None });
        var spans = options.SelectMany(option => option.Working.Links).Select(link => link.SpanNumber).Distinct();
        var claimants = State.ByUrgency(others.ClaimantsOn(spans, now));
        var unclaimed = claimants.Aggregate(others, (plan, each) => plan.RemoveClaim(each.Claim!, each.Circuit));
        if (claimants.Count == 0 || Longest(booking, unclaimed) is not { } circuit)
            return false;

        return draft.Succeeds(() =>
        {
            foreach (var claimant in claimants)
            {
                draft.Note(new ClaimLost(claimant.Id));
                draft.Free(claimant.Demand.Window);
            }

            var isPlaced = TryPlace(new Placement(circuit), cause);
            foreach (var claimant in claimants)
                claims.Keep(claimant.Id);
            return isPlaced;
        });
    }

    private Circuit? Longest(Booking booking, LivePlan plan) =>
        new Vacancy(plan, State.OptionsToBorrow).Longest(booking.Rest(draft.Now), booking.Home?.Circuit.Working);

    /// <summary>Nothing is done if a due circuit turns out to have no wavelengths to come up on.</summary>
    private bool TryPlace(
        Placement placement,
        Cause cause,
        ImmutableArray<ImmutableArray<int>>? litOn = null) => draft.Succeeds(() =>
    {
        var id = placement.Circuit.Demand.Id;
        draft.MakeWayFor(placement);
        draft.Resume(placement.Circuit);

        // One that is hit in the very instant of its set-up comes up on schedule, among the others.
        var isBorrowed = placement.Circuit.Demand.Window.End < draft[id].Demand.Window.End;
        if (cause != Cause.Schedule || isBorrowed)
            draft.Light(id, cause, litOn);
        claims.Keep(id);
        return draft[id].Status != BookingStatus.Interrupted;
    });
}
