using System.Text.Json;

namespace Simulator.Client;

/// <summary>An unfinished booking.</summary>
[MessageJson]
public sealed class BookingState
{
    public string Demand { get; init; } = "";

    /// <summary>Such as <c>booked</c>, <c>lit</c> or <c>interrupted</c>.</summary>
    public string Status { get; init; } = "";

    public string Source { get; init; } = "";

    public string Destination { get; init; } = "";

    /// <inheritdoc cref="BookingEvent.Lightpaths"/>
    public int Lightpaths { get; init; }

    /// <inheritdoc cref="BookingEvent.Gbps"/>
    public double? Gbps { get; init; }

    /// <inheritdoc cref="BookingEvent.Mode"/>
    public string? Mode { get; init; }

    public Instant SetUp { get; init; }

    public Instant TearDown { get; init; }

    public Protection Protection { get; init; }

    /// <inheritdoc cref="RoutingEvent.Route"/>
    public ImmutableArray<string>? Route { get; init; }

    /// <inheritdoc cref="RoutingEvent.Wavelengths"/>
    public ImmutableArray<int>? Wavelengths { get; init; }

    /// <inheritdoc cref="RoutingEvent.Segments"/>
    public ImmutableArray<NamedSegment>? Segments { get; init; }

    public NamedWay? Backup { get; init; }

    public JsonElement? Tags { get; init; }

    /// <inheritdoc cref="DemandEvent.Owner"/>
    public string? Owner { get; init; }
}
