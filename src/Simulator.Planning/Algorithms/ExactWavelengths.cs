using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>exact</c> for the fewest wavelengths: a short run of <c>auto</c>, and an integer program if that leaves a gap.</summary>
internal sealed class ExactWavelengths : IAlgorithm
{
    private const double StartShare = 0.1;
    private const double SolverWork = 60;
    private const double LiveSolverWorkPerDemand = 0.0002;
    private const int MostLiveDemands = 100;

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Wavelengths];

    /// <summary>The program lists routes, so its proof is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.Incumbent is not null)
            return Replan(problem, control);
        var start = AutoWavelengths.Search(problem, StartShare, control.Phase(StartShare));
        var isProved = start.Rejections.Count == 0 && start.Bound >= problem.ScoreOf(start).Cost;
        return isProved || control.Stop.IsCancellationRequested
            ? start
            : new WavelengthProgram(problem, start).Solve(problem.Options.Effort * SolverWork, control);
    }

    /// <summary>The daemon must go on whatever the size, so there the search stands in for a program that would be too large.</summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var start = AutoWavelengths.Search(problem, 1, control);
        if (problem.Demands.Count > MostLiveDemands || problem.ScoreOf(start).Cost <= problem.FixedCost)
            return start;
        try
        {
            var work = problem.Options.Effort * LiveSolverWorkPerDemand * problem.Demands.Count;
            return new WavelengthProgram(problem, start).Solve(work, control) with { Bound = null };
        }
        catch (PlanningException)
        {
            return start;
        }
    }
}
