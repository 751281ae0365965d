using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>Lowers the channels of a plan whose routes were chosen only to block little.</summary>
internal static class ChannelTieBreak
{
    // Each phase has this share of the time that is left when it starts.
    private const double RoutingTime = 0.4;
    private const double ColouringTime = 0.6;
    private const double MovingTime = 0.5;

    /// <summary>The same demands or more, on routes that cost no more.</summary>
    public static Solution Improve(Problem problem, Solution solution, SearchControl control)
    {
        if (control.IsOverdue)
            return solution;

        var carried = problem.CarriedBy(solution);
        var cheaper = Reroute(carried, solution, control.Phase(RoutingTime));
        if (control.IsOverdue)
            return solution;

        var recoloured = Colouring.Of(carried, cheaper, control.Phase(ColouringTime));
        if (control.IsOverdue)
            return recoloured.Rejections.Count == 0 ? solution with { Circuits = recoloured.Circuits } : solution;

        var movedSingly = MoveWhereFree(problem, solution, cheaper, control.Phase(MovingTime));
        var circuits = carried.Better(movedSingly, recoloured).Circuits;

        // The moves may have made room for some more.
        var rejected = solution.Rejections.Select(rejection => rejection.Demand);
        var late = problem.Fixed.Add(circuits).FitEach(rejected, problem.OptionsUntil(control.Deadline));
        return new Solution([.. circuits, .. late.Circuits], late.Rejections);
    }

    private static RouteOption[] Reroute(Problem carried, Solution solution, SearchControl control)
    {
        RouteOption[] own = [.. solution.Circuits.Select(RouteOption.Of)];
        var search = new RoutingSearch(carried, Objective.Channels)
        {
            Options = carried.OptionsIncluding(own),
            Start = own,
        };
        return search.Run(control).Chosen;
    }

    /// <summary>
    /// Where wavelengths are too tight for a whole new routing, each demand still takes its part of it, if that has
    /// room and costs no more.
    /// </summary>
    private static Solution MoveWhereFree(Problem problem, Solution start, RouteOption[] wanted, SearchControl control)
    {
        Circuit[] circuits = [.. start.Circuits];
        var occupancy = problem.Fixed.Add(circuits);
        bool hasMoved;
        do
        {
            hasMoved = false;
            for (var index = 0; index < circuits.Length && !control.ShouldStop; index++)
                hasMoved |= TryMove(index);
        }
        while (hasMoved);
        return new Solution(circuits, []);

        bool TryMove(int index)
        {
            var circuit = circuits[index];
            if (RouteOption.Of(circuit) == wanted[index])
                return false;

            var vacated = occupancy.Remove(circuit);
            if (vacated.Fit(circuit.Demand, wanted[index]) is not { } moved)
                return false;

            var after = vacated.Add(moved);
            if (problem.Costs.ValueOf(after) > problem.Costs.ValueOf(occupancy))
                return false;

            occupancy = after;
            circuits[index] = moved;
            return true;
        }
    }
}
