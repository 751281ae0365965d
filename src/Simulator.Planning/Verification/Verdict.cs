namespace Simulator.Planning;

/// <summary>What checking a plan found.</summary>
/// <param name="Solution">As much of the plan as could be laid on the network.</param>
/// <param name="Cost">The costs of that, from scratch.</param>
/// <param name="Faults">A sentence for each rule that the plan breaks.</param>
/// <param name="Notes">A sentence for each thing that could not be checked.</param>
/// <param name="Losses">The single failures that would lose a demand, the worst first.</param>
internal sealed record Verdict(
    Solution Solution,
    Cost Cost,
    IReadOnlyList<string> Faults,
    IReadOnlyList<string> Notes,
    IReadOnlyList<Loss> Losses)
{
    /// <summary>With every span and node that it had at any time.</summary>
    public required Network Network { get; init; }

    /// <summary>Each route is measured in the network of its own time.</summary>
    public required Func<Stretch> MeasureStretch { get; init; }
}
