using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Oracles;

/// <summary>
/// Demands on one empty layer, under multipliers drawn by chance: what the searches over turns are tried on.
/// </summary>
internal sealed class PricedLayer
{
    /// <param name="mostMultiplier">With 0, all routes of as many hops are equal.</param>
    public PricedLayer(Network network, Random random, int demands, int mostMultiplier)
    {
        var options = new PlanningOptions { Objective = Objective.Switches, Split = true };
        var oneLayer = network.WithWavelengths(1).WithBandSize(1);
        var (posed, _) = Planning.Problem.Offline(oneLayer, Given.RandomDemands(random, network, demands, 1), options);
        Problem = SwitchProblem.Of(posed);

        var multipliers = new Multipliers(Problem);
        for (var arc = 0; arc < multipliers.Values.Length; arc++)
            multipliers.Values[arc] = random.Next(mostMultiplier + 1);
        Costs = LayerCosts.Of(Problem, multipliers)[0];
    }

    public SwitchProblem Problem { get; }

    public LayerCosts Costs { get; }

    public LibraryTurns Library() => new(Problem.Graph, Costs);

    public CheapestKinds CostsFor(SwitchDemand demand) => new(Costs, Costs.Ahead(demand.Destination));

    /// <summary>What each of up to so many paths adds to the cost, by the tuned search.</summary>
    public List<long> Take(DisjointPaths paths, SwitchDemand demand, int count)
    {
        var added = new List<long>();
        paths.Clear();
        while (added.Count < count)
        {
            var cost = paths.FindNext(demand, Costs);
            if (cost == TurnSearch.Closed)
                break;

            paths.TakeNext();
            added.Add(cost);
        }
        return added;
    }

    /// <summary>Every turn goes through the kind of switch that is cheapest for it.</summary>
    public readonly struct CheapestKinds(LayerCosts costs, long[] ahead) : ITurnCosts
    {
        public long Start(int link) => costs.Starts[link];

        public long Turn(int turn, int leaving) => costs.CheapestTurns[turn];

        public long Ahead(int link) => ahead[link];
    }
}
