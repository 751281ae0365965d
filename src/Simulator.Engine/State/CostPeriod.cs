namespace Simulator.Engine;

/// <summary>The period whose cost is running, under <c>--cost-period</c>.</summary>
/// <param name="Before">The counts as they stood at its start.</param>
/// <param name="BaselineBlockedBefore">The same for the lightpaths that only the baseline had blocked.</param>
internal sealed record CostPeriod(Instant Start, Instant End, Ledger Before, long BaselineBlockedBefore)
{
    public bool WasLit { get; init; }
}
