using Simulator.Planning.Algorithms;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning;

/// <summary>What shortest routes would have cost: the figure against which a plan's saving is given.</summary>
/// <param name="IsUnattainable">They cost less than the plan only because they would not fit the fibres.</param>
internal readonly record struct ShortestRouteCost(double Value, bool IsUnattainable = false)
{
    private const string Algorithm = "shortest";

    /// <summary>
    /// The objective, had the demands that a solution carries taken their shortest routes; for <c>blocked</c>, had they
    /// all. Null where shortest routes have no cost to compare.
    /// </summary>
    /// <param name="cost">That of the solution.</param>
    public static ShortestRouteCost? Of(Network network, Solution solution, double? cost, PlanningOptions options)
    {
        network = options.Apply(network);
        var carried = solution.CarriedDemands();
        if (options.Objective is Objective.Channels or Objective.Congestion)
            return ByLoadsAlone(network, carried, cost, options);
        if (!Catalogue.Has(Algorithm, options.Objective))
            return null;

        // With one route to choose from, a demand that finds no room is rejected, and takes no detour.
        var plain = options with
        {
            Algorithm = Algorithm,
            Paths = 1,
            Wavelengths = null,
            Settings = options.Settings.Clear(),
        };
        if (options.Objective == Objective.Blocked)
            return new(Solve(network, [.. carried, .. solution.Rejections.Select(each => each.Demand)], plain).Blocked);

        var shortest = Solve(network, carried, plain);
        var fits = shortest.Rejections.Count == 0;
        if (!fits)
        {
            network = network.Unlimited();
            shortest = Solve(network, carried, plain);
        }
        return shortest.Rejections.Count == 0 && Costing.Of(network, shortest, plain).Of(options.Objective) is { } value
            ? new(value, IsUnattainable: !fits && value < cost)
            : null;
    }

    /// <summary>
    /// With no time, colouring skips its repair, which is a search in its own right and would overrun the user's limit.
    /// </summary>
    private static Solution Solve(Network network, Demand[] demands, PlanningOptions options) =>
        Planner.Solve(network, demands, options, new SearchControl(TimeSpan.Zero) { Deadline = Deadline.Never });

    /// <summary>For the objectives that need not wait for a colouring.</summary>
    private static ShortestRouteCost? ByLoadsAlone(
        Network network,
        Demand[] demands,
        double? cost,
        PlanningOptions options)
    {
        if (OnShortestRoutes(network, demands, options) is not { } circuits)
            return null;

        var value = Costing.Of(network, new Solution(circuits, []), options).Of(options.Objective)!.Value;
        return new(value, IsUnattainable: value < cost && !Fit(network, circuits, options));
    }

    private static Circuit[]? OnShortestRoutes(Network network, Demand[] demands, PlanningOptions options)
    {
        if (demands.Any(demand => !demand.DiverseFrom.IsEmpty))
        {
            var (apart, settled) = Problem.Offline(network.Unlimited(), demands, options);
            return settled.Rejections.Count > 0
                ? null
                : [.. settled.Circuits, .. apart.Demands.Select(demand => apart.OptionsOf(demand)[0].For(demand))];
        }

        // The shortest route may have no backup, so a protected demand needs its whole list.
        var routes = new RouteFinder(network, options);
        return [.. demands.Select(OnShortest)];

        Circuit OnShortest(Demand demand) =>
            routes.OptionsFor(demand, Outages.None, count: demand.IsProtected ? null : 1)[0].For(demand);
    }

    /// <summary>
    /// Whether the fibres can hold the circuits' loads and, without conversion, a greedy colouring of them.
    /// </summary>
    private static bool Fit(Network network, Circuit[] circuits, PlanningOptions options)
    {
        if (LinkLoad.OfAll(network, circuits).Any(load => load.Busiest > network.Usable(load.Link)))
            return false;
        if (!network.IsLimited || options.Conversion == Conversion.Full)
            return true;

        Demand[] demands = [.. circuits.Select(circuit => circuit.Demand)];
        var problem = new Problem(Surroundings.Empty(network, options), demands);
        return Colouring.Greedy(problem, [.. circuits.Select(RouteOption.Of)]).IsComplete;
    }
}
