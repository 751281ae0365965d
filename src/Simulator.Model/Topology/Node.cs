namespace Simulator.Model;

/// <summary>A site where lightpaths are added, dropped and switched.</summary>
public sealed record Node(string Id)
{
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public SwitchKind Switch { get; init; }

    /// <summary>What is wrong with the node, taken alone, or null.</summary>
    internal string? Fault =>
        Limits.FaultOfId(Id)
        ?? (Latitude is not (null or (>= -90 and <= 90)) ? "lat must be between -90 and 90" : null)
        ?? (Longitude is not (null or (>= -180 and <= 360)) ? "lon must be between -180 and 360" : null);
}
