namespace Simulator.Client;

/// <summary>The answer of <c>GET /availability</c>.</summary>
[MessageJson]
public sealed class Availability
{
    /// <summary>What would fit from first to last, which may be less than in any one stretch.</summary>
    public int Lightpaths { get; init; }

    /// <summary>The same as a rate, in a network with modes.</summary>
    public double? Gbps { get; init; }

    /// <summary>In order, with no gap.</summary>
    public ImmutableArray<AvailableStretch> Stretches { get; init; } = [];
}

/// <summary>The largest demand that would fit for the whole of a stretch of time.</summary>
[MessageJson]
public sealed class AvailableStretch
{
    public Instant From { get; init; }

    public Instant To { get; init; }

    public int Lightpaths { get; init; }

    /// <summary>The same as a rate, in a network with modes.</summary>
    public double? Gbps { get; init; }
}
