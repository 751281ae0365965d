namespace Simulator.Engine;

/// <summary>The answer of <c>GET /availability</c>.</summary>
/// <param name="Lightpaths">What would fit from first to last, which may be less than in any one stretch.</param>
/// <param name="Stretches">In order, with no gap.</param>
internal sealed record AvailabilityView(
    string Source,
    string Destination,
    Instant From,
    Instant To,
    int Lightpaths,
    double? Gbps,
    IReadOnlyList<StretchOfRoom> Stretches);

/// <summary>The largest demand that would fit for the whole of a stretch of time.</summary>
/// <param name="Gbps">Only with modes. The lightpaths are then the whole ones within it.</param>
internal sealed record StretchOfRoom(Instant From, Instant To, int Lightpaths, double? Gbps);
