using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>auto</c> for channels and congestion: annealing on a soft maximum of the loads, and then wavelengths.</summary>
internal sealed class AutoRouting : IAlgorithm
{
    /// <summary>
    /// Where all routes are allowed, this many are listed: fewer for a protected demand, which has as many backups for each.
    /// </summary>
    private const int ManyPaths = 12, ManyProtectedPaths = 6;

    /// <summary>Under a time limit, this is left for each demand to be coloured.</summary>
    private static readonly TimeSpan Finishing = TimeSpan.FromMicroseconds(15);

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion];

    public Solution Solve(Problem problem, SearchControl control)
    {
        var objective = problem.Options.Objective;
        if (problem.Incumbent is not null)
            return new Solution(new RouteSearch(problem, objective).Run(control).CircuitsOf(problem), []);

        var search = SearchOf(problem);
        var share = control.Remaining is not { } time ? 1
            : IsTight(problem, search, control.Phase(0.1)) ? 0.4
            : Math.Max(0.5, 1 - Finishing * (problem.Demands.Count + 1) / time);
        var routing = search.Run(control.Part(objective == Objective.Congestion ? 0.9 * share : share));
        var chosen = objective == Objective.Congestion ? Straightened(search, routing, control.Phase(share / 2)) : routing.Chosen;

        var solution = Colouring.Of(problem, chosen, control.Phase(0.3));
        if (solution.Rejections.Count > 0)
        {
            var most = new BlockingSearch(problem, FlowBounds.Blocked(problem, control.Phase(0.15)), 1).Improve(solution, control.Phase(0.7));
            solution = AutoBlocking.WithFewerChannels(problem, most, control.Phase(0.8));
        }
        return solution with { Bound = solution.Rejections.Count == 0 ? routing.Bound : BoundOf(problem, solution, control) };
    }

    /// <summary>A bound for just the demands that a solution carries.</summary>
    public static long BoundOf(Problem problem, Solution solution, SearchControl control) =>
        SearchOf(problem.With([.. solution.Circuits.Select(circuit => circuit.Demand)])).FindBound(control);

    private static RouteSearch SearchOf(Problem problem)
    {
        var search = new RouteSearch(problem, problem.Options.Objective);
        return problem.Options.AllowedPaths != PlanningOptions.AllPaths ? search : search with
        {
            Options = [.. problem.Demands.Select(Many)],
            Bound = CutBound.Of(problem.Network, problem.Demands, problem.Options.Objective),
        };

        ImmutableArray<RouteOption> Many(Demand demand) =>
            problem.Routes.OptionsFor(demand, problem.Outages, demand.IsProtected ? ManyProtectedPaths : ManyPaths);
    }

    /// <summary>Whether a quick plan runs short of capacity, so that time must be left to find room for everything.</summary>
    private static bool IsTight(Problem problem, RouteSearch search, SearchControl control)
    {
        if (problem.Network.Wavelengths is null && problem.Network.Spans.All(span => span.Wavelengths is null))
            return false;
        var quick = (search with { Effort = 0.02, FillsTime = false, Bound = 0 }).Run(control);
        return quick.Score.Overflow > 0 || (problem.Options.Conversion == Conversion.None && !IsColourable());

        bool IsColourable() => Colouring.Greedy(problem, quick.Chosen).Tenants.All(tenant => tenant.IsServed);
    }

    /// <summary>
    /// Congestion leaves every demand off the busiest link free to wander. This straightens them, and keeps the congestion.
    /// </summary>
    private static RouteOption[] Straightened(RouteSearch search, RoutingResult routing, SearchControl control)
    {
        var within = search with
        {
            Objective = Objective.Channels,
            Start = routing.Chosen,
            Capacity = link => (int)Math.Min(routing.Score.Cost, search.Capacity(link)),
            Effort = 0.2,
            FillsTime = false,
            Bound = 0,
        };
        return within.Run(control).Chosen;
    }
}
