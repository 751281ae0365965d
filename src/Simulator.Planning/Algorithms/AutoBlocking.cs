using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for <c>blocked</c>. It routes briefly for the fewest channels within the capacities, and colours
/// that. If some demands are left out, it searches to carry more, and at last lowers the channels of those that it
/// carries.
/// </summary>
internal sealed class AutoBlocking : IAlgorithm
{
    private const double FirstRoutingEffort = 0.1;

    // Each phase has this share of the time that is left when it starts.
    private const double RoutingShare = 0.1;
    private const double ColouringShare = 0.1;
    private const double BoundShare = 0.15;
    private const double SearchShare = 0.85;

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Blocked];

    public Solution Solve(Problem problem, SearchControl control)
    {
        var routeSearch = new RoutingSearch(problem, problem.Costs.Measure);

        // The daemon has answered its demands already, so all that is left to it is the tie-break.
        return problem.IsLive
            ? new Solution(WithoutWaste(routeSearch).Run(control).CircuitsOf(problem), [])
            : ShortRoutes.After(time => PlanOffline(routeSearch, time), problem, control);
    }

    /// <summary>
    /// With modes, a booking that moved to lower a peak could take many more slots, which later demands would lack.
    /// </summary>
    private static RoutingSearch WithoutWaste(RoutingSearch search)
    {
        var problem = search.Problem;
        if (!problem.Network.HasModes)
            return search;

        var options =
            from circuit in problem.Incumbent!
            let own = RouteOption.Of(circuit)
            let noWider = problem.OptionsOf(circuit.Demand).RemoveAll(option => option.SlotHops > own.SlotHops)
            select noWider.Including(own);

        return search with { Options = [.. options] };
    }

    private static Solution PlanOffline(RoutingSearch routeSearch, SearchControl control)
    {
        var problem = routeSearch.Problem;
        var brief = routeSearch with { Effort = FirstRoutingEffort, FillsTime = false, Bound = 0 };
        var routing = brief.Run(control.Phase(RoutingShare)).Chosen;
        var start = Colouring.Of(problem, routing, control.Phase(ColouringShare));
        if (control.IsOverdue)
            return start with { Bound = 0 };

        var bound = start.Rejections.Count == 0 ? 0 : BlockingBound.Of(problem, control.Phase(BoundShare));
        control.Report(start.Blocked, bound);

        var fewestBlocked = new BlockingSearch(problem, bound, effort: 1).Improve(start, control.Part(SearchShare));
        return ChannelTieBreak.Improve(problem, fewestBlocked, control) with { Bound = bound };
    }
}
