using System.Globalization;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// <c>shortest</c> for <c>ports</c>. Every demand rides one group from end to end, which it shares with the demands on the same route
/// that overlap it. A group ends whenever it falls idle.
/// </summary>
internal sealed class DirectGroups : IAlgorithm
{
    public string Name => "shortest";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public LiveRole Live => LiveRole.Admits;

    public Solution Solve(Problem problem, SearchControl control) => Seating.Of(problem, On(problem, problem.ShortestOptions()), control);

    /// <summary>The problem's demands on these routes, in direct groups if there are bands. They may not fit.</summary>
    /// <param name="endsWhenIdle">Otherwise a route has one group, from its first set-up to its last tear-down.</param>
    public static Circuit[] On(Problem problem, IReadOnlyList<RouteOption> routes, bool endsWhenIdle = true)
    {
        Circuit[] circuits = [.. problem.Demands.Zip(routes, (demand, option) => option.For(demand))];
        if (problem.Fixed.Bands is null)
            return circuits;

        var (open, prefix, count) = (new Dictionary<Route, (string Id, Instant End)>(), FreshPrefix(problem, []), 0);
        foreach (var (place, (demand, working, backup)) in circuits.Index().OrderBy(each => each.Item.Demand.Window.Start).ToList())
            circuits[place] = new Circuit(demand, Ride(working, demand.Window), backup is null ? null : Ride(backup, demand.Window));
        return circuits;

        Way Ride(Way way, Window window)
        {
            if (!open.TryGetValue(way.Route, out var group) || (endsWhenIdle && group.End <= window.Start))
                group = (string.Create(CultureInfo.InvariantCulture, $"{prefix}{++count}"), window.End);
            open[way.Route] = (group.Id, Instant.Max(group.End, window.End));
            return Through(way, group.Id);
        }
    }

    /// <summary>A circuit in groups of its own.</summary>
    public static Circuit Alone(Circuit circuit)
    {
        var id = $"{circuit.Demand.Id} {circuit.Demand.Window.Start}";
        return new Circuit(
            circuit.Demand, Through(circuit.Working, id), circuit.Backup is { } backup ? Through(backup, $"{id} backup") : null);
    }

    /// <summary>Gives direct groups to the solution of an algorithm that knows only routes.</summary>
    public static Solution Complete(Problem problem, Solution solution, SearchControl control)
    {
        if (problem.Fixed.Bands is null || solution.Circuits.Count == 0 || solution.Circuits.Any(circuit => !circuit.Working.Rides.IsEmpty))
            return solution;
        var carried = problem.With([.. solution.Circuits.Select(circuit => circuit.Demand)]);
        var seated = Seating.Of(carried, On(carried, [.. solution.Circuits.Select(RouteOption.Of)]), control);
        var bound = seated.Rejections.Count == 0 ? solution.Bound : null;
        return new Solution(seated.Circuits, [.. solution.Rejections, .. seated.Rejections]) { Bound = bound };
    }

    /// <summary>A start for ids that no group has yet, in a problem or in some circuits, and that the daemon will give to none.</summary>
    public static string FreshPrefix(Problem problem, IEnumerable<Circuit> circuits)
    {
        var free = circuits.SelectMany(Rider.Of).Select(rider => GroupIds.NumberOf(rider.Group) + 1);
        return $"{GroupIds.Of(free.Append(problem.Fixed.Bands?.NextNumber ?? 1).Max())}.";
    }

    private static Way Through(Way way, string group) => way with { Rides = [new Ride(group, way.Route.Hops)] };
}
