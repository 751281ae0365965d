using System.Globalization;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>Turns the circuits of a search for <c>ports</c>, which may exceed a capacity, into a solution that can be built.</summary>
internal static class Seating
{
    /// <summary>After this many failed attempts to move others aside, the demands that are left make none.</summary>
    private const int MostFailures = 20;

    /// <param name="circuits">One for each of the problem's demands, in their order.</param>
    public static Solution Of(Problem problem, IReadOnlyList<Circuit> circuits, SearchControl control)
    {
        if (problem.Fixed.Bands is null)
            return Colouring.Of(problem, [.. circuits.Select(RouteOption.Of)], control);
        var solution = new Solution(circuits, []);
        var fits = !IsLimited(problem.Network) || !BandAudit.Faults(problem.Network, solution, problem.Options).Any();
        return Renamed(fits ? solution : Squeeze(problem, circuits, control));
    }

    public static bool IsLimited(Network network) =>
        network.Wavelengths is not null || network.Spans.Any(span => span.Wavelengths is not null);

    /// <summary>Those that take least for each lightpath keep their groups first. The others come in as they would in the daemon.</summary>
    private static Solution Squeeze(Problem problem, IReadOnlyList<Circuit> circuits, SearchControl control)
    {
        var (occupancy, left, rejections) = (problem.Fixed, new List<Demand>(), new List<Rejection>());
        foreach (var circuit in circuits.OrderBy(LinkHours))
        {
            if (occupancy.Admits(circuit))
                occupancy = occupancy.Add(circuit);
            else
                left.Add(circuit.Demand);
        }
        foreach (var demand in left.OrderByDescending(demand => demand.Lightpaths))
        {
            var around = new Surroundings(problem.Options, occupancy, problem.Costs, problem.Routes, problem.Outages);
            var options = problem.OptionsOf(demand);
            var placement = problem.Costs.CheapestFit(occupancy, demand, options) is { } circuit ? new Placement(circuit, [])
                : rejections.Count < MostFailures && !control.ShouldStop ? new EjectionChain(around, _ => true, problem.Seed).Place(demand, options)
                : null;
            if (placement is var (placed, moves))
                occupancy = occupancy.Remove(moves.Select(move => move.From)).Add([placed, .. moves.Select(move => move.To)]);
            else
                rejections.Add(Problem.NoCapacity(demand));
        }
        return new Solution([.. occupancy.Circuits], rejections);
    }

    private static double LinkHours(Circuit circuit) =>
        circuit.Demand.Window.Duration.TotalHours * (circuit.Working.Route.Hops + (circuit.Backup?.Route.Hops ?? 0));

    /// <summary>A plan's groups are g1, g2… in the order in which they come up. No group that the daemon makes has such a name.</summary>
    private static Solution Renamed(Solution solution)
    {
        var names = solution.Circuits.OrderBy(circuit => circuit.Demand.Window.Start).SelectMany(Rider.Of)
            .Select(rider => rider.Group).Distinct().Index()
            .ToDictionary(group => group.Item, group => string.Create(CultureInfo.InvariantCulture, $"g{group.Index + 1}"));
        var renamed = solution.Circuits.Select(each =>
            new Circuit(each.Demand, Rename(each.Working), each.Backup is { } backup ? Rename(backup) : null));
        return solution with { Circuits = [.. renamed] };

        Way Rename(Way way) => way with { Rides = ImmutableArray.CreateRange(way.Rides, ride => ride with { Group = names[ride.Group] }) };
    }
}
