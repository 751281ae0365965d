using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>The plainest grooming: every way rides one group from end to end.</summary>
internal static class DirectGroups
{
    /// <summary>
    /// The problem's demands on these routes. If there are bands, those that overlap on the same route share a group.
    /// They may not fit.
    /// </summary>
    /// <param name="endsWhenIdle">Otherwise a route has one group, from its first set-up to its last tear-down.</param>
    public static Circuit[] On(Problem problem, IReadOnlyList<RouteOption> routes, bool endsWhenIdle = true)
    {
        var circuits = problem.CircuitsOn(routes);
        if (problem.Fixed.Bands is null)
            return circuits;

        var ids = FreshGroupIds.Beside(problem, []);
        var latest = new Dictionary<Route, (string Id, Instant End)>();
        var founded = 0;
        foreach (var (place, demand) in problem.Demands.Index().OrderBy(each => each.Item.Window.Start))
        {
            var window = demand.Window;
            var working = Join(circuits[place].Working, window);
            var backup = circuits[place].Backup is { } way ? Join(way, window) : null;
            circuits[place] = new Circuit(demand, working, backup);
        }
        return circuits;

        Way Join(Way way, Window window)
        {
            if (!latest.TryGetValue(way.Route, out var group) || (endsWhenIdle && group.End <= window.Start))
            {
                founded++;
                group = (ids[founded], window.End);
            }
            latest[way.Route] = (group.Id, Instant.Max(group.End, window.End));
            return Through(way, group.Id);
        }
    }

    /// <summary>A circuit in groups of its own.</summary>
    public static Circuit Alone(Circuit circuit)
    {
        var id = $"{circuit.Demand.Id} {circuit.Demand.Window.Start}";
        var backup = circuit.Backup is null ? null : Through(circuit.Backup, $"{id} backup");
        return new Circuit(circuit.Demand, Through(circuit.Working, id), backup);
    }

    /// <summary>Gives direct groups to the solution of an algorithm that knows only routes.</summary>
    public static Solution Complete(Problem problem, Solution solution, SearchControl control)
    {
        var hasRides = solution.Circuits.Any(circuit => !circuit.Working.Rides.IsEmpty);
        if (problem.Fixed.Bands is null || hasRides || solution.Circuits.Count == 0)
            return solution;

        var carried = problem.CarriedBy(solution);
        var fitted = GroupFitting.Of(carried, On(carried, [.. solution.Circuits.Select(RouteOption.Of)]), control);
        var bound = fitted.Rejections.Count == 0 ? solution.Bound : null;
        return new Solution(fitted.Circuits, [.. solution.Rejections, .. fitted.Rejections]) { Bound = bound };
    }

    private static Way Through(Way way, string group) => way with { Rides = [new Ride(group, way.Route.Hops)] };
}
