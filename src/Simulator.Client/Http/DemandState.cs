namespace Simulator.Client;

/// <summary>The answer of <c>GET /demands/{id}</c>.</summary>
[MessageJson]
public sealed class DemandState
{
    public string Demand { get; init; } = "";

    /// <summary>That of its booking, or else <c>finished</c>, <c>cancelled</c> or <c>rejected</c>.</summary>
    public string Status { get; init; } = "";

    /// <summary>Is there while the demand is unfinished.</summary>
    public BookingState? Booking { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }

    /// <summary>Empty unless it is a series.</summary>
    public ImmutableArray<ListedDemand> Occurrences { get; init; } = [];

    public ImmutableArray<Event> History { get; init; } = [];
}
