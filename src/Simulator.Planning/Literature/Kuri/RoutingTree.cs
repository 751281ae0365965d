using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// The tree of Kuri's branch and bound, searched depth first. A level routes one demand, and a node's bound is the cost
/// of the demands routed so far. Where capacity is short, a further branch rejects the demand.
/// </summary>
/// <param name="stop">Its budget is in nodes.</param>
internal sealed class RoutingTree(Problem problem, Score toBeat, StopRule stop)
{
    /// <summary>The largest first, so that bounds rise early.</summary>
    private readonly Demand[] levels = [.. problem.Demands.OrderByDescending(demand => LeastChannels(problem, demand))];

    private long nodes;

    public Score BestScore { get; private set; } = toBeat;

    /// <summary>Circuits without wavelengths. Null while nothing has beaten the score that it was given.</summary>
    public Solution? Best { get; private set; }

    /// <summary>False if it had to give up.</summary>
    public bool Search()
    {
        // On a continuous spectrum, circuits that name no wavelengths are judged by their loads alone.
        var empty = problem.Fixed.With(ContinuousSpectrum.Instance);
        return SearchUnder(NodeOf(empty, blocked: 0), level: 0);
    }

    private static int LeastChannels(Problem problem, Demand demand)
    {
        var shortest = problem.OptionsOf(demand)[0].WorkingClaim(demand);
        return shortest.Width * shortest.Route.Hops;
    }

    private bool SearchUnder(PartialRouting node, int level)
    {
        if (level == levels.Length)
        {
            Record(node);
            return true;
        }

        var demand = levels[level];
        nodes += problem.OptionsOf(demand).Length;
        if (stop.IsMet(nodes))
            return false;

        foreach (var child in ChildrenOf(node, demand))
        {
            if (child.Bound.Beats(BestScore) && !SearchUnder(child, level + 1))
                return false;
        }
        return true;
    }

    /// <summary>The demand on each option with room, cheapest first, and then rejected.</summary>
    private IEnumerable<PartialRouting> ChildrenOf(PartialRouting node, Demand demand)
    {
        var fitting = problem.OptionsOf(demand).Select(option => option.For(demand)).Where(node.Routed.Admits);
        var routed = fitting.Select(circuit => NodeOf(node.Routed.Add(circuit), node.Bound.Blocked));
        var rejected = node with { Bound = node.Bound with { Blocked = node.Bound.Blocked + demand.Lightpaths } };
        return routed.OrderBy(child => child.Bound.Cost).Append(rejected);
    }

    private PartialRouting NodeOf(Occupancy routed, long blocked) =>
        new(routed, new Score(Overflow: 0, blocked, problem.Costs.ValueOf(routed)));

    private void Record(PartialRouting leaf)
    {
        // The occupancy also holds the fixed circuits, which are no part of a solution.
        Circuit[] circuits = [.. leaf.Routed.Circuits.Except(problem.Fixed.Circuits)];
        var rejected = levels.Except(circuits.Select(circuit => circuit.Demand));
        Best = new Solution(circuits, [.. rejected.Select(Problem.NoCapacity)]);
        BestScore = leaf.Bound;
        stop.Control.Report(problem.Options.Objective == Objective.Blocked ? BestScore.Blocked : BestScore.Cost);
    }

    private readonly record struct PartialRouting(Occupancy Routed, Score Bound);
}
