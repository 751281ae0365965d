using System.Collections.Immutable;
using Simulator.Planning.Paths;

namespace Simulator.Studies;

/// <summary>
/// Each pair's candidate routes as link numbers, found when first needed.
/// Where all is duplex, one link stands for both of a span.
/// </summary>
internal sealed class FibreRoutes
{
    private const int MostPairsKept = 2_000_000;

    private readonly Network network;
    private readonly Func<Demand, ImmutableArray<RouteOption>> optionsOf;
    private readonly bool duplex;
    private readonly int nodeCount;
    private readonly Memo<int, int[][]> byPair;

    public FibreRoutes(Network network, PlanningOptions options, bool duplex)
    {
        this.network = network;
        this.duplex = duplex;
        optionsOf = Planner.OptionsIn(network, options);
        nodeCount = network.Nodes.Length;
        byPair = new(MostPairsKept, pair => Find(pair / nodeCount, pair % nodeCount));
    }

    public int[][] Between(int source, int destination) => byPair[source * nodeCount + destination];

    private int[][] Find(int source, int destination)
    {
        var demand = new Demand("", network.Nodes[source].Id, network.Nodes[destination].Id, 1, Window.Always);
        var candidates = optionsOf(demand);
        return [.. candidates.Select(candidate => candidate.Working.Links.Select(NumberOf).ToArray())];
    }

    private int NumberOf(Link link) => duplex ? Link.Forward(link.SpanNumber).Index : link.Index;
}
