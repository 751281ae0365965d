using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for channels, congestion and blocked: a short search, and then <see cref="RoutingSolver"/>.
/// </summary>
internal sealed class ExactRouting : IAlgorithm
{
    // In the solver's units, each very roughly a second.
    private const double SolverWork = 30;
    private const double LiveSolverWork = 0.02;

    private const int MostLiveDemands = 100;

    // The share of the time then left for each step towards the solver's first plan.
    private const double SearchShare = 0.15;
    private const double ColouringShare = 0.15;

    private static readonly Setting WarmStart = new(
        "warm-start", Default: 0.2, Least: 0, Most: 100,
        "The effort of the search that gives the solver its first plan. With 0 it gets the shortest routes.");

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Blocked];

    public IReadOnlyList<Setting> Settings { get; } = [WarmStart];

    /// <summary>The program lists routes, so its proof is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) =>
        options.Paths == PlanningOptions.AllPaths ? options with { Paths = options.ListedPaths } : options;

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.IsLive)
            return Replan(problem, control);

        // Too much is refused before any search.
        RoutingProgram.CheckSize(problem);
        var routing = FirstRouting(problem, control.Phase(SearchShare));
        var start = Colouring.Of(problem, routing.Chosen, control.Phase(ColouringShare));
        if (control.IsOverdue)
            return start;
        if (problem.ScoreOf(start).Meets(Score.OfCost(routing.Bound)))
            return start with { Bound = problem.Options.Objective == Objective.Blocked ? 0 : routing.Bound };

        return new RoutingSolver(problem, SolverWork).Improve(start, routing.Bound, control);
    }

    private static RoutingResult FirstRouting(Problem problem, SearchControl control)
    {
        var effort = WarmStart.In(problem.Options);
        if (effort == 0)
            return new RoutingResult(problem.ShortestOptions(), Score.Worst, Bound: 0);
        var search = new RoutingSearch(problem, problem.Options.Objective);
        return (search with { Effort = effort, FillsTime = false, Proves = true }).Run(control);
    }

    /// <summary>
    /// The daemon must go on whatever the size, so there the search stands in for too large a program.
    /// </summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var routing = new RoutingSearch(problem, problem.Options.Objective).Run(control);
        var start = new Solution(routing.CircuitsOf(problem), []);
        if (problem.Demands.Count > MostLiveDemands || routing.Score.Cost <= problem.FixedCost)
            return start;
        try
        {
            var (found, _) = new RoutingProgram(problem, start).Solve(problem.Options.Effort * LiveSolverWork, control);
            return problem.Better(start, found);
        }
        catch (PlanningException)
        {
            return start;
        }
    }
}
