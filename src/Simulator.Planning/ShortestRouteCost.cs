using Simulator.Planning.Algorithms;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning;

/// <summary>What shortest routes would have cost: the figure against which a plan's saving is given.</summary>
internal static class ShortestRouteCost
{
    private const string Algorithm = "shortest";

    /// <summary>
    /// The objective, had the demands that a solution carries taken their shortest routes; for <c>blocked</c>, had they
    /// all. Null where shortest routes have no cost to compare.
    /// </summary>
    public static double? Of(Network network, Solution solution, PlanningOptions options)
    {
        network = options.Apply(network);
        var carried = solution.CarriedDemands();
        if (options.Objective is Objective.Channels or Objective.Congestion)
            return ByLoadsAlone(network, carried, options);
        if (!Catalogue.Has(Algorithm, options.Objective))
            return null;

        var isBlocked = options.Objective == Objective.Blocked;
        Demand[] demands = isBlocked ? [.. carried, .. solution.Rejections.Select(each => each.Demand)] : carried;
        var plain = options with { Algorithm = Algorithm, Paths = null, Settings = options.Settings.Clear() };

        // With no time, colouring skips its repair, which is a search in its own right and would overrun the user's limit.
        var shortest = Planner.Solve(network, demands, plain, new SearchControl(TimeSpan.Zero));
        var isComparable = isBlocked || shortest.Rejections.Count == 0;
        return isComparable ? Costing.Of(network, shortest, plain).Of(options.Objective) : null;
    }

    /// <summary>For the objectives that need not wait for a colouring.</summary>
    private static double? ByLoadsAlone(Network network, Demand[] demands, PlanningOptions options)
    {
        if (demands.Any(demand => !demand.DiverseFrom.IsEmpty))
        {
            var (apart, settled) = Problem.Offline(network.Unlimited(), demands, options);
            Circuit[] circuits =
                [.. settled.Circuits, .. apart.Demands.Select(demand => apart.OptionsOf(demand)[0].For(demand))];
            return settled.Rejections.Count > 0
                ? null
                : Costing.Of(network, new Solution(circuits, []), options).Of(options.Objective);
        }

        var routes = new RouteFinder(network, options);
        return Costing.Of(network, new Solution([.. demands.Select(OnShortest)], []), options).Of(options.Objective);

        // The shortest route may have no backup, so a protected demand needs its whole list.
        Circuit OnShortest(Demand demand) =>
            routes.OptionsFor(demand, Outages.None, count: demand.IsProtected ? null : 1)[0].For(demand);
    }
}
