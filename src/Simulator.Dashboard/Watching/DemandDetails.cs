namespace Simulator.Dashboard;

/// <summary>All that is known of one demand. It comes from the store, so reaches further back than the lists.</summary>
/// <param name="Booking">Is there while the demand is unfinished.</param>
/// <param name="Working">Of a demand that is over, the last route on which it was lit.</param>
/// <param name="Backup">Of such a demand, the one that it still had then.</param>
internal sealed record DemandDetails(
    DemandLine Line,
    Booking? Booking,
    Way? Working,
    Way? Backup,
    IReadOnlyList<Event> History)
{
    /// <summary>Null for a demand that was never answered.</summary>
    public static DemandDetails? Of(string id, EngineState state, IReadOnlyList<Event> history)
    {
        if (state.Bookings.TryGetValue(id, out var booking))
            return new(DemandLine.Of(booking), booking, booking.Circuit?.Working, booking.Circuit?.Backup, history);
        if (history.OfType<DemandEvent>().Aggregate(default(DemandLine?), DemandLine.After) is not { } line)
            return null;

        var lastLight = history.OfType<CircuitDown>().LastOrDefault();
        if (lastLight is null || line.Status == DemandStatus.NeverLit)
            return new(line, null, null, null, history);

        var whileLit = history.Where(each => each.Seq < lastLight.Seq).ToList();
        var last = whileLit.OfType<RoutingEvent>().LastOrDefault(each => each.Route is not null);
        var lostBackup = whileLit.Exists(each => each is DemandUnprotected && each.Seq > last?.Seq);
        return new(line, null, Resolve(last?.Working), lostBackup ? null : Resolve(last?.Backup), history);

        Way? Resolve(NamedWay? way) => line.Terms is { } terms ? way?.Resolve(state.Network, terms) : null;
    }
}
