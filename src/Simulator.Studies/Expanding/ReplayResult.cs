namespace Simulator.Studies;

/// <summary>What a replay of the traffic gave, on the network after one purchase.</summary>
internal sealed record ReplayResult(Network Network, IReadOnlyList<Miss> Misses, double LightpathHoursLost)
{
    /// <summary>The highest load of each link, by its index. Only today's spans at their widest are measured.</summary>
    public int[]? Peaks { get; init; }

    /// <summary>The lightpaths, or with modes the Gbit/s, that were turned down.</summary>
    public long Rejected { get; } = Misses.Sum(miss => (long)miss.Size);
}

/// <summary>A demand that was rejected, or a command that was refused for want of a route or of capacity.</summary>
/// <param name="Size">As <see cref="Demand.Size"/>.</param>
internal sealed record Miss(string Id, int Size, Refusal Refusal)
{
    public Window Window { get; init; } = Window.Always;

    /// <summary>For each of its options, what that lacked. Empty unless the miss was for want of capacity.</summary>
    public IReadOnlyList<Shortfall[]> Shortfalls { get; init; } = [];
}

/// <summary>The wavelengths or slots that a fibre lacked for a demand, at the least.</summary>
internal readonly record struct Shortfall(NamedLink Link, int Wavelengths);
