using System.Text.Json;

namespace Simulator.Client;

/// <summary>A demand with its last terms. A rejected one has a <see cref="Reason"/> in their place.</summary>
[MessageJson]
public sealed class ListedDemand
{
    public string Demand { get; init; } = "";

    /// <summary>
    /// <c>booked</c>, <c>lit</c>, <c>interrupted</c>, <c>finished</c>, <c>cancelled</c> or <c>rejected</c>.
    /// </summary>
    public string Status { get; init; } = "";

    public string? Source { get; init; }

    public string? Destination { get; init; }

    /// <inheritdoc cref="BookingEvent.Lightpaths"/>
    public int? Lightpaths { get; init; }

    /// <inheritdoc cref="BookingEvent.Gbps"/>
    public double? Gbps { get; init; }

    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public Protection? Protection { get; init; }

    /// <inheritdoc cref="RoutingEvent.Route"/>
    public ImmutableArray<string>? Route { get; init; }

    public Reason? Reason { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }

    public string? Series { get; init; }

    public JsonElement? Tags { get; init; }
}
