using System.Globalization;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Turns the circuits of a search for <c>ports</c>, which may exceed a capacity, into a plan that can be built.
/// </summary>
internal static class GroupFitting
{
    /// <summary>After this many failed attempts to move others aside, the demands that are left make none.</summary>
    private const int MostFailures = 20;

    /// <param name="circuits">One for each of the problem's demands, in their order.</param>
    public static Solution Of(Problem problem, IReadOnlyList<Circuit> circuits, SearchControl control)
    {
        if (problem.Fixed.Bands is null)
            return Colouring.Of(problem, [.. circuits.Select(RouteOption.Of)], control);

        var solution = new Solution(circuits, []);
        var fits = !problem.Network.IsLimited || !BandAudit.Faults(problem.Network, solution, problem.Options).Any();
        if (fits)
            return WithPlanIds(solution);

        return control.Deadline.Try(() => WithPlanIds(FitWithinCapacity(problem, circuits, control)))
            ?? InHaste(problem, [.. circuits.Select(RouteOption.Of)]);
    }

    /// <summary>
    /// The quickest plan with bands: groups from end to end, and where fibres have a limit, one for each way.
    /// </summary>
    /// <param name="routing">An option for each of the problem's demands, in their order.</param>
    public static Solution InHaste(Problem problem, IReadOnlyList<RouteOption> routing)
    {
        if (!problem.Network.IsLimited)
            return WithPlanIds(new Solution(DirectGroups.On(problem, routing), []));

        var fitted = QuickFit.Of(problem, routing);
        return WithPlanIds(fitted with { Circuits = [.. fitted.Circuits.Select(DirectGroups.Alone)] });
    }

    /// <summary>
    /// Those that take least for each lightpath keep their groups first. The others come in as in the daemon.
    /// </summary>
    private static Solution FitWithinCapacity(Problem problem, IReadOnlyList<Circuit> circuits, SearchControl control)
    {
        var occupancy = problem.Fixed;
        var left = new List<Demand>();
        foreach (var circuit in control.Deadline.Watch(circuits.OrderBy(LinkHours)))
        {
            if (occupancy.Admits(circuit))
                occupancy = occupancy.Add(circuit);
            else
                left.Add(circuit.Demand);
        }

        var rejections = new List<Rejection>();
        foreach (var demand in left.OrderByDescending(demand => demand.Lightpaths))
        {
            var mayMoveOthers = rejections.Count < MostFailures && !control.ShouldStop;
            if (control.IsOverdue || Place(problem, occupancy, demand, mayMoveOthers) is not { } placement)
            {
                rejections.Add(Problem.NoCapacity(demand));
                continue;
            }
            occupancy = occupancy.Remove(placement.Moves.Select(move => move.From));
            occupancy = occupancy.Add([placement.Circuit, .. placement.Moves.Select(move => move.To)]);
        }
        return new Solution([.. occupancy.Circuits], rejections);
    }

    private static Placement? Place(Problem problem, Occupancy occupancy, Demand demand, bool mayMoveOthers)
    {
        var options = problem.OptionsOf(demand);
        if (problem.Costs.CheapestFit(occupancy, demand, options) is { } circuit)
            return new Placement(circuit);
        if (!mayMoveOthers)
            return null;

        var around = (Surroundings)problem.Surroundings with { Fixed = occupancy };
        var chain = new EjectionChain(around, circuit => circuit.Demand.Wavelengths.IsEmpty, problem.Seed);
        return chain.Place(demand, options);
    }

    private static double LinkHours(Circuit circuit) =>
        Claim.Working(circuit).Window.Duration.TotalHours * RouteOption.Of(circuit).Hops;

    /// <summary>
    /// A plan's groups are g1, g2… in the order in which they come up. No group of the daemon's has such an id.
    /// </summary>
    public static Solution WithPlanIds(Solution solution)
    {
        var bySetUp = solution.Circuits.OrderBy(circuit => Claim.Working(circuit).Window.Start);
        var groups = bySetUp.SelectMany(Rider.Of).Select(rider => rider.Group).Distinct();
        var ids = groups.Index().ToDictionary(group => group.Item, group => PlanId(group.Index + 1));
        return solution with { Circuits = [.. solution.Circuits.Select(RenameCircuit)] };

        Circuit RenameCircuit(Circuit circuit) =>
            new(circuit.Demand, Rename(circuit.Working), circuit.Backup is null ? null : Rename(circuit.Backup));

        Way Rename(Way way) =>
            way with { Rides = ImmutableArray.CreateRange(way.Rides, ride => ride with { Group = ids[ride.Group] }) };
    }

    private static string PlanId(int number) => string.Create(CultureInfo.InvariantCulture, $"g{number}");
}
