namespace Simulator.Engine;

/// <summary>What a booking holds before a change: its circuit, or its claim.</summary>
/// <param name="LitOn">Its wavelengths on each hop, if it has come up on any.</param>
/// <param name="MayLackBackup">Whether it may do without a backup, even if it is protected.</param>
internal sealed record Foothold(Circuit Circuit, ImmutableArray<ImmutableArray<int>>? LitOn, bool MayLackBackup)
{
    /// <summary>Whether moving it would put a light out.</summary>
    public bool IsLit { get; init; }
}
