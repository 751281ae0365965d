using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for the fewest wavelengths: a short run of <c>auto</c>, and an integer program if that leaves a
/// gap.
/// </summary>
internal sealed class ExactWavelengths : IAlgorithm
{
    /// <summary>The share of its usual work, and of the time, that <c>auto</c> gets.</summary>
    private const double StartShare = 0.1;

    // In the solver's units.
    private const double SolverWork = 60;
    private const double LiveSolverWorkPerDemand = 0.0002;

    private const int MostLiveDemands = 100;

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Wavelengths];

    /// <summary>The program lists routes, so its proof is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control) =>
        problem.IsLive ? Replan(problem, control) : PlanOffline(problem, control);

    private static Solution PlanOffline(Problem problem, SearchControl control)
    {
        var start = AutoWavelengths.Search(problem, StartShare, control.Phase(StartShare));
        if (control.IsOverdue)
            return start;

        if (problem.IsSolvedBy(start) || control.Stop.IsCancellationRequested)
            return start;
        return new WavelengthProgram(problem, start).Solve(problem.Options.Effort * SolverWork, control);
    }

    /// <summary>
    /// The daemon must go on whatever the size, so the search stands in for a program that would be too large.
    /// </summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var start = AutoWavelengths.Search(problem, effort: 1, control);
        if (problem.Demands.Count > MostLiveDemands || problem.ScoreOf(start).Meets(Score.OfCost(problem.FixedCost)))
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
