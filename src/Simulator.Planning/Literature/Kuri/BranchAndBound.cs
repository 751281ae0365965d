using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>Kuri's exact search (§5.4.1): a <see cref="RoutingTree"/>, from the result of his tabu search.</summary>
internal sealed class BranchAndBound : IAlgorithm
{
    /// <summary>The share of the time left that tabu search gets, and then the colouring of its routes.</summary>
    private const double StartShare = 0.2;

    private static readonly Setting Demands = new(
        "demands", Default: 40, Least: 1, Most: 1000,
        "More demands than this are refused.");

    private static readonly Setting Nodes = new(
        "nodes", Default: 5e6, Least: 1, Most: 1e15,
        "Without a time limit, it gives up the proof after this many nodes, at an effort of 1.");

    public string Name => "branch-and-bound";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Blocked];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings { get; } = [Demands, Nodes];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    /// <summary>The plan has a bound only if the whole tree was searched.</summary>
    public Solution Solve(Problem problem, SearchControl control)
    {
        CheckSize(problem);
        var start = Tabu.Search(problem, control.Phase(StartShare)).Finish(control.Phase(StartShare));

        // It gives up at the first node past those that are allowed.
        var allowedNodes = Math.Floor(problem.Options.Effort * Nodes.In(problem.Options));
        var tree = new RoutingTree(problem, problem.ScoreOf(start), StopRule.FillingTime(control, allowedNodes + 1));
        var isProved = tree.Search();

        // The tree knows only loads, so its routes may yet fail to find wavelengths.
        var solution = tree.Best is null ? start : problem.Better(start, Colouring.Of(problem, tree.Best, control));
        return solution with { Bound = isProved ? BoundOf(problem, solution, tree.BestScore) : null };
    }

    private static void CheckSize(Problem problem)
    {
        var allowed = (int)Demands.In(problem.Options);
        if (problem.Demands.Count <= allowed)
            return;
        throw new PlanningException(
            $"branch-and-bound takes exponential time, and is given {problem.Demands.Count} demands "
            + $"where it allows {allowed}. Use --algorithm exact or auto, or raise --set demands.");
    }

    /// <summary>The optimum's cost says nothing of a plan that blocks more.</summary>
    private static double? BoundOf(Problem problem, Solution solution, Score optimum)
    {
        if (problem.Options.Objective == Objective.Blocked)
            return optimum.Blocked;
        return solution.Blocked == optimum.Blocked ? optimum.Cost : null;
    }
}
