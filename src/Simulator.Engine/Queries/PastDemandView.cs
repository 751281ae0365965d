using System.Text.Json;

namespace Simulator.Engine;

/// <summary>A demand that is finished, cancelled or rejected, in the words of a <see cref="BookingView"/>.</summary>
internal sealed record PastDemandView(string Demand, ListedStatus Status)
{
    public string? Source { get; init; }

    public string? Destination { get; init; }

    public int? Lightpaths { get; init; }

    public double? Gbps { get; init; }

    public Instant? SetUp { get; init; }

    public Instant? TearDown { get; init; }

    public Protection? Protection { get; init; }

    public ImmutableArray<string>? Route { get; init; }

    public Reason? Reason { get; init; }

    public string? Owner { get; init; }

    public string? Series { get; init; }

    public JsonElement? Tags { get; init; }
}
