namespace Simulator.Engine.Tests;

/// <summary>
/// With modes, the cost has the slots, transceivers and regenerators of the bookings and of the past.
/// </summary>
internal sealed class CarriersAreCounted : Promise
{
    /// <summary>The most that each node has needed at rest, all of which is paid for.</summary>
    private readonly Dictionary<Equipment, int> surelyPaid = [];

    /// <summary>The same between any two events, when a booking that is about to move may still count.</summary>
    private readonly Dictionary<Equipment, int> possiblyPaid = [];

    private enum Use
    {
        Sending,
        Receiving,
        Regenerating,
    }

    public override void BeforeEvent(CheckedRun run, Event @event) => Raise(possiblyPaid, NeedsAt(run, run.Stream.Now));

    public override void AtRest(CheckedRun run)
    {
        if (!Applies(run))
            return;

        Raise(surelyPaid, NeedsAt(run, run.Stream.Now));
        var starts = run.Stream.Bookings.Values.Select(booking => booking.Rest(run.Stream.Now).Window.Start).Distinct();
        var booked = starts.SelectMany(start => NeedsAt(run, start)).ToList();
        var least = Total([.. booked, .. surelyPaid]);
        var most = Total([.. booked, .. surelyPaid, .. possiblyPaid]);

        var cost = Tally.Of(run.State).Cost;
        Assert.InRange(cost.Transceivers!.Value, least.Transceivers, most.Transceivers);
        Assert.InRange(cost.Regenerators!.Value, least.Regenerators, most.Regenerators);
    }

    /// <summary>Without the past, and while nothing is claimed, every figure is that of the plain twin.</summary>
    public override void AfterCommand(CheckedRun run)
    {
        var state = run.State;
        if (!Applies(run) || state.Bookings.Values.Any(booking => booking.HoldsClaim))
            return;

        var circuits = state.Bookings.Values.Select(booking => booking.Circuit).OfType<Circuit>();
        var rests = circuits.Select(circuit => circuit with { Demand = circuit.Demand.From(state.Now) });
        var plain = Costing.Of(state.Network, new Solution([.. rests], []), state.Options);
        Assert.Equal(plain with { Blocked = null }, state.Plan.PricedFrom(state.Now).Cost with { Blocked = null });
    }

    /// <summary>With cost periods, the cost leaves out some of the past and of the bookings.</summary>
    private static bool Applies(CheckedRun run) => run.Stream.Network.HasModes && run.Options.CostPeriod is null;

    private static void Raise(Dictionary<Equipment, int> peaks, IEnumerable<KeyValuePair<Equipment, int>> needs)
    {
        foreach (var (equipment, count) in needs)
            peaks[equipment] = Math.Max(peaks.GetValueOrDefault(equipment), count);
    }

    /// <summary>A transceiver both sends and receives.</summary>
    private static (int Transceivers, int Regenerators) Total(List<KeyValuePair<Equipment, int>> needs)
    {
        return (SumOfPeaks(Use.Sending, Use.Receiving), SumOfPeaks(Use.Regenerating));

        int SumOfPeaks(params Use[] uses) => needs
            .Where(need => uses.Contains(need.Key.Use))
            .GroupBy(need => need.Key.Node)
            .Sum(atNode => atNode.Max(need => need.Value));
    }

    private static IEnumerable<KeyValuePair<Equipment, int>> NeedsAt(CheckedRun run, Instant instant)
    {
        var stream = run.Stream;
        var needs =
            from booking in stream.Bookings.Values
            where stream.Network.HasModes && booking.Demand.Window.Contains(instant) && !(booking.Until <= instant)
            let litBackup = booking.Demand.Protection == Protection.Dedicated ? booking.Backup : null
            from way in new[] { booking.Working, litBackup }
            where way is not null && stream.Network.Joins(booking.Demand.Source, way.Route)
            from equipment in EquipmentOf(stream.HoldingOf(booking.Demand, way))
            select equipment;
        return needs.CountBy(equipment => equipment);
    }

    /// <summary>One piece for each carrier, in each direction.</summary>
    private static IEnumerable<Equipment> EquipmentOf(Holding holding)
    {
        var segments =
            from segment in holding.Segments
            select (segment.Route[0].From, segment.Route[^1].To, Carriers: segment.Carriers.Length);
        var forward = segments.ToList();
        var back = segments.Reverse().Select(each => (each.To, each.From, each.Carriers)).ToList();
        return holding.Demand.Duplex ? EquipmentAlong(forward).Concat(EquipmentAlong(back)) : EquipmentAlong(forward);
    }

    private static IEnumerable<Equipment> EquipmentAlong(List<(string From, string To, int Carriers)> segments) =>
    [
        .. Enumerable.Repeat(new Equipment(segments[0].From, Use.Sending), segments[0].Carriers),
        .. Enumerable.Repeat(new Equipment(segments[^1].To, Use.Receiving), segments[^1].Carriers),
        .. segments.Zip(segments.Skip(1)).SelectMany(pair => Enumerable.Repeat(
            new Equipment(pair.First.To, Use.Regenerating),
            Math.Max(pair.First.Carriers, pair.Second.Carriers))),
    ];

    private sealed record Equipment(string Node, Use Use);
}
