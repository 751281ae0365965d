namespace Simulator.Dashboard;

/// <summary>All that is known of one demand. It comes from the store, so reaches further back than the lists.</summary>
/// <param name="Booking">Is there while the demand is unfinished.</param>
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
        var last = history.OfType<RoutingEvent>().LastOrDefault(each => each.Route is not null);
        return new(line, null, Resolve(last?.Working), Resolve(last?.Backup), history);

        Way? Resolve(NamedWay? way) => line.Terms is { } terms ? way?.Resolve(state.Network, terms) : null;
    }
}
