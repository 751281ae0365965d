using Simulator.Planning.Paths;

namespace Simulator.Planning.Algorithms;

/// <summary>What shortest routes would have cost: the figure against which a plan's saving is given.</summary>
internal static class ShortestRouteCost
{
    /// <summary>
    /// The objective, had the demands that a solution carries taken their shortest routes; for <c>blocked</c>, had they all.
    /// Null where shortest routes have no cost to compare.
    /// </summary>
    public static double? Of(Network network, Solution solution, PlanningOptions options)
    {
        network = options.Apply(network);
        var carried = solution.Circuits.Select(circuit => circuit.Demand).DistinctBy(demand => demand.Id);
        if (options.Objective is Objective.Channels or Objective.Congestion)
        {
            // These count loads alone, so there is no need to wait for a colouring.
            var routes = new RouteFinder(network, options);
            var shortest = carried.Select(demand => routes.For(demand, Outages.None, demand.IsProtected ? null : 1).Options[0].For(demand));
            return Costing.Of(network, new Solution([.. shortest], []), options).Of(options.Objective);
        }

        if (!Catalogue.All.Any(algorithm => algorithm.Name == "shortest" && algorithm.Objectives.Contains(options.Objective)))
            return null;
        var isBlocked = options.Objective == Objective.Blocked;
        var plain = options with { Algorithm = "shortest", Paths = null, Settings = options.Settings.Clear() };

        // With no time, colouring skips its repair, which would run on past the user's time limit and is a search in its own right.
        Demand[] demands = [.. carried, .. isBlocked ? solution.Rejections.Select(each => each.Demand) : []];
        var other = Planner.Solve(network, demands, plain, new SearchControl(TimeSpan.Zero));
        return isBlocked || other.Rejections.Count == 0 ? Costing.Of(network, other, plain).Of(options.Objective) : null;
    }
}
