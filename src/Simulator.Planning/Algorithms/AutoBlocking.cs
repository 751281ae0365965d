using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for <c>blocked</c>. It routes briefly for the fewest channels within the capacities, and colours that. If some demands are
/// left out, it searches to carry more, and at last lowers the channels of those that it carries.
/// </summary>
internal sealed class AutoBlocking : IAlgorithm
{
    private const double FirstRoutingShare = 0.1;

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Blocked];

    public Solution Solve(Problem problem, SearchControl control)
    {
        // The daemon has answered its demands already, so all that is left to it is the tie-break.
        if (problem.Incumbent is not null)
            return new Solution(new RouteSearch(problem, Objective.Channels).Run(control).CircuitsOf(problem), []);

        var brief = new RouteSearch(problem, Objective.Channels) { Effort = FirstRoutingShare, FillsTime = false, Bound = 0 };
        var start = Colouring.Of(problem, brief.Run(control.Phase(0.1)).Chosen, control.Phase(0.1));
        var bound = start.Rejections.Count == 0 ? 0 : FlowBounds.Blocked(problem, control.Phase(0.15));
        control.Report(start.Blocked, bound);
        var most = new BlockingSearch(problem, bound, 1).Improve(start, control.Part(0.85));
        return WithFewerChannels(problem, most, control) with { Bound = bound };
    }

    /// <summary>The same demands or more, on routes that need no more channels.</summary>
    public static Solution WithFewerChannels(Problem problem, Solution solution, SearchControl control)
    {
        var carried = problem.With([.. solution.Circuits.Select(circuit => circuit.Demand)]);
        RouteOption[] own = [.. solution.Circuits.Select(RouteOption.Of)];
        var search = new RouteSearch(carried, Objective.Channels)
        {
            Options = [.. carried.Demands.Zip(own, (demand, option) => RouteSearch.With(problem.OptionsOf(demand), option))],
            Start = own,
        };
        var cheaper = search.Run(control.Phase(0.4)).Chosen;
        var recoloured = Colouring.Of(carried, cheaper, control.Phase(0.6));

        var stepwise = MoveWhereFree(problem, solution.Circuits, cheaper, control.Phase(0.5));
        var circuits = carried.ScoreOf(recoloured).Beats(carried.ScoreOf(stepwise)) ? recoloured.Circuits : stepwise.Circuits;

        // The moves may have made room for some more.
        var late =
            problem.Fixed.Add(circuits).FitEach(solution.Rejections.Select(each => each.Demand), demand => problem.OptionsOf(demand));
        return new Solution([.. circuits, .. late.Circuits], late.Rejections);
    }

    /// <summary>
    /// Where wavelengths are too tight for a whole new routing, each demand still takes its part of it if that has room and costs no
    /// more.
    /// </summary>
    private static Solution MoveWhereFree(Problem problem, IReadOnlyList<Circuit> start, RouteOption[] wanted, SearchControl control)
    {
        Circuit[] circuits = [.. start];
        var occupancy = problem.Fixed.Add(circuits);
        for (var moved = true; moved;)
        {
            moved = false;
            for (var index = 0; index < circuits.Length && !control.ShouldStop; index++)
            {
                if (RouteOption.Of(circuits[index]) == wanted[index])
                    continue;
                var vacated = occupancy.Remove(circuits[index]);
                var circuit = vacated.Fit(circuits[index].Demand, wanted[index]);
                if (circuit is not null && vacated.Add(circuit) is var after && problem.Costs.ValueOf(after) <= problem.Costs.ValueOf(occupancy))
                    (occupancy, circuits[index], moved) = (after, circuit, true);
            }
        }
        return new Solution(circuits, []);
    }
}
