using System.Collections.Immutable;
using Simulator.Contracts;

namespace Simulator.Testing.Streams;

/// <summary>
/// What a subscriber knows from the events alone. It shares no code with the engine, and judges nothing:
/// <see cref="StreamAudit"/> does.
/// </summary>
public sealed class StreamState(Network start)
{
    public Instant Now { get; private set; } = Instant.MinValue;

    public KnownNetwork Network { get; } = new(start);

    /// <summary>Those that have neither ended nor been cancelled, by id.</summary>
    public Dictionary<string, KnownBooking> Bookings { get; } = [];

    /// <summary>The circuits that are up, by demand.</summary>
    public Dictionary<string, CircuitUp> Lit { get; } = [];

    /// <summary>The band groups that are up, by id.</summary>
    public Dictionary<string, ImmutableArray<BandHop>> GroupsUp { get; } = [];

    /// <summary>The most bands that each group has ever had up.</summary>
    public Dictionary<string, int> MostBands { get; } = [];

    public void AdvanceTo(Instant now)
    {
        Now = now;
        var ended = Bookings.Values.Where(booking => booking.Demand.Window.End <= now).ToList();
        foreach (var booking in ended)
            Bookings.Remove(booking.Id);
    }

    public void Take(Event @event)
    {
        Network.Take(@event);
        switch (@event)
        {
            case DemandAccepted accepted:
                var demand = KnownBooking.TermsOf(accepted);
                Bookings.Add(demand.Id, new KnownBooking(demand, null, null).RoutedAs(accepted));
                break;
            case DemandChanged ended when ended.TearDown <= Now:
                Bookings.Remove(ended.Demand);
                break;
            case DemandChanged changed:
                Edit(changed, booking => Change(booking, changed));
                break;
            case DemandRerouted rerouted:
                Edit(rerouted, booking => booking.RoutedAs(rerouted));
                break;
            case DemandInterrupted interrupted:
                Edit(interrupted, booking => booking.Interrupted());
                break;
            case DemandUnprotected unprotected:
                Edit(unprotected, booking => booking with { Backup = null, IsUnprotected = true });
                break;
            case DemandProtected protectedAgain:
                Edit(protectedAgain, booking => booking with { IsUnprotected = false });
                break;
            case DemandCancelled cancelled:
                Bookings.Remove(cancelled.Demand);
                break;
            case CircuitUp up:
                Lit.Add(up.Demand, up);
                break;
            case CircuitDown down:
                Lit.Remove(down.Demand);
                break;
            case BandUp up:
                SetBands(up.Group, up.Hops);
                break;
            case BandChanged changed:
                SetBands(changed.Group, changed.Hops);
                break;
            case BandDown down:
                GroupsUp.Remove(down.Group);
                break;
        }
    }

    /// <summary>What a booking holds from now on: its working route first, and then its backup.</summary>
    public IEnumerable<Holding> HoldingsOf(KnownBooking booking)
    {
        if (booking.Working is null || booking.Until <= Now)
            yield break;

        var rest = booking.RestOnRoute(Now);
        var working = HoldingOf(rest, booking.Working);
        yield return working;
        if (booking.Backup is not null)
            yield return AsBackup(HoldingOf(rest, booking.Backup), working.Route);
    }

    /// <summary>
    /// The bookings that a demand names in <c>diverseFrom</c>, and those that name it. A series stands for the
    /// occurrences that overlap the demand that names it.
    /// </summary>
    public IEnumerable<KnownBooking> PartnersOf(Demand demand) =>
        from other in Bookings.Values
        where other.Id != demand.Id && (Names(demand, other.Demand) || Names(other.Demand, demand))
        select other;

    public Holding AsBackup(Holding holding, IEnumerable<Fibre> workingRoute) =>
        holding.Demand.Protection == Protection.Shared
            ? holding with { SharedUnder = Network.FailuresOf(workingRoute) }
            : holding;

    public Holding HoldingOf(Demand demand, NamedWay way)
    {
        var rides = (way.BandGroups ?? []).Zip(way.BandHops ?? [], Enumerable.Repeat);
        var route = Network.Follow(demand.Source, way.Route);
        var segments =
            from segment in way.Segments ?? []
            let fibres = route.RemoveAll(fibre => !segment.Route.Contains(fibre.Span))
            select new HeldSegment(fibres, Network.Modes[segment.Mode], segment.Carriers);
        return new Holding(demand, route)
        {
            Segments = [.. segments],
            Wavelengths = way.Wavelengths ?? [],
            GroupOnHop = [.. rides.SelectMany(hops => hops)],
        };
    }

    private static bool Names(Demand demand, Demand other) =>
        demand.DiverseFrom.Any(id =>
            id == other.Id || (id == KnownBooking.SeriesOf(other.Id) && demand.Window.Overlaps(other.Window)));

    private static KnownBooking Change(KnownBooking booking, DemandChanged changed)
    {
        var demand = KnownBooking.TermsOf(changed);
        return booking.RoutedAs(changed) with
        {
            Demand = demand,
            IsUnprotected = booking.IsUnprotected && demand.IsProtected,
        };
    }

    private void Edit(DemandEvent about, Func<KnownBooking, KnownBooking> edit) =>
        Bookings[about.Demand] = edit(Bookings[about.Demand]);

    private void SetBands(string group, ImmutableArray<BandHop> hops)
    {
        GroupsUp[group] = hops;
        MostBands[group] = Math.Max(MostBands.GetValueOrDefault(group), hops[0].Bands.Length);
    }
}
