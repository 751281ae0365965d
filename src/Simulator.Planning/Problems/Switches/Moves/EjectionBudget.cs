namespace Simulator.Planning.Problems.Switches;

/// <summary>What a search may spend. Its steps end it on a small problem, and its work on a large one.</summary>
internal readonly record struct EjectionBudget(double Work, double Steps)
{
    /// <summary>The budget of a stop rule that is given <see cref="ShareSpent"/> as its work.</summary>
    public const double Whole = 1;

    public double ShareSpent(long work, long steps) => Math.Max(work / Work, steps / Steps);
}
