namespace Simulator.Planning.Live;

/// <summary>What one demand holds on one link.</summary>
/// <param name="Wavelengths">None until they are chosen, which with conversion is when the circuit comes up.</param>
internal sealed record LinkUse(string Demand, Window Window, int Width, ImmutableArray<int> Wavelengths, bool IsBackup)
{
    /// <summary>Whether they are only kept for it, while an outage keeps it away.</summary>
    public bool IsClaim { get; init; }

    /// <summary>Whether it is a backup whose channels others may hold too.</summary>
    public bool IsShared { get; init; }

    /// <summary>With modes, the carriers that its slots make up.</summary>
    public Segment? Segment { get; init; }
}
