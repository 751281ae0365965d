using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for switches: a short run of <c>auto</c>, and an integer program if that leaves a gap.
/// </summary>
internal sealed class ExactSwitches : IAlgorithm
{
    /// <summary>The share of <c>auto</c>'s usual work, and of the time, that its run gets.</summary>
    private const double StartShare = 0.3;

    /// <summary>In the solver's units, each very roughly a second.</summary>
    private const double SolverWork = 60;

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public Solution Solve(Problem problem, SearchControl control)
    {
        var switchProblem = SwitchProblem.Of(problem);
        return switchProblem.ToSolution(Search(switchProblem, control));
    }

    private static BoundedDesign Search(SwitchProblem problem, SearchControl control)
    {
        var start = AutoSwitches.Search(problem, StartShare, control.Part(StartShare));
        if (control.ShouldStop || problem.IsSolvedBy(start))
            return start;

        var solved = DesignProgram.Solve(problem, start.Design, IntegerProgram.MostEntries, SolverWork, control)
            ?? throw IntegerProgram.TooLarge();
        if (!solved.Design.CarriesSameAs(start.Design))
            return solved;
        return solved with { Bound = Math.Max(start.Bound, solved.Bound) };
    }
}
