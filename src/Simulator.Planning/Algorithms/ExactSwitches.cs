using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>exact</c> for switches: a short run of <c>auto</c>, and an integer program if that leaves a gap.</summary>
internal sealed class ExactSwitches : IAlgorithm
{
    private const double StartShare = 0.3;
    private const double SolverWork = 60;

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public Solution Solve(Problem problem, SearchControl control)
    {
        var placing = SwitchProblem.Of(problem);
        var (start, known) = AutoSwitches.Search(placing, StartShare, control.Part(StartShare));
        if (control.ShouldStop || (known >= start.Ports && placing.IsCarriedBy(start)))
            return placing.ToSolution(start, known);

        var (design, bound) =
            DesignProgram.Solve(placing, start, IntegerProgram.MostEntries, SolverWork, control) ?? throw IntegerProgram.TooLarge();
        return placing.ToSolution(design, design.Carried.SequenceEqual(start.Carried) ? Math.Max(known, bound) : bound);
    }
}
