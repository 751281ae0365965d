namespace Simulator.Daemon;

/// <summary>Which events <c>GET /events</c> is asked for.</summary>
/// <param name="Demand">The id of a demand, or of a series.</param>
internal sealed record EventFilter(TypePatterns? Types, string? Demand, int? Limit)
{
    public IEnumerable<StoredEvent> Pick(IEnumerable<StoredEvent> events) =>
        Limit is { } most ? events.Where(Passes).Take(most) : events.Where(Passes);

    public IAsyncEnumerable<StoredEvent> Pick(IAsyncEnumerable<StoredEvent> events) =>
        Limit is { } most ? events.Where(Passes).Take(most) : events.Where(Passes);

    private bool Passes(StoredEvent stored) =>
        Types?.Match(stored.Type) is not false && (Demand is null || IsAboutDemand(stored));

    private bool IsAboutDemand(StoredEvent stored) =>
        EventHeader.Of(stored.Json).Demand is { } id && (id == Demand || Recurrence.SeriesOf(id) == Demand);
}
