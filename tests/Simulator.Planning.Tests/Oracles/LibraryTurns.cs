using QuikGraph;
using QuikGraph.Algorithms.Assignment;
using Simulator.Planning.Literature;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Oracles;

/// <summary>
/// What the searches over turns find on one layer, found by QuikGraph instead. Routes may have loops.
/// </summary>
internal sealed class LibraryTurns
{
    private readonly TurnGraph graph;
    private readonly LayerCosts costs;

    /// <summary>
    /// A vertex for each link and an edge for each turn. Each node's routes start at a further vertex.
    /// </summary>
    private readonly AdjacencyGraph<int, TaggedEdge<int, long>> lineGraph = new();

    public LibraryTurns(TurnGraph graph, LayerCosts costs)
    {
        this.graph = graph;
        this.costs = costs;
        lineGraph.AddVertexRange(Enumerable.Range(0, graph.LinkCount + graph.NodeCount));
        for (var turn = 0; turn < graph.TurnCount; turn++)
            lineGraph.AddEdge(new(graph.Arriving[turn], graph.Leaving[turn], costs.CheapestTurns[turn]));
        for (var link = 0; link < graph.LinkCount; link++)
            lineGraph.AddEdge(new(StartAt(graph.Tail(link)), link, costs.Starts[link]));
    }

    /// <summary>The most that the weights of a perfect matching add up to.</summary>
    public static long HeaviestMatching(long[,] weights)
    {
        // The library minimises, and overwrites its table.
        var size = weights.GetLength(0);
        var losses = new int[size, size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
                losses[row, column] = checked((int)-weights[row, column]);
        }

        var columnOf = new HungarianAlgorithm(losses).Compute();
        var sum = 0L;
        for (var row = 0; row < size; row++)
            sum += weights[row, columnOf[row]];
        return sum;
    }

    public long CheapestRoute(SwitchDemand demand)
    {
        var tree = new ShortestPathTree<TaggedEdge<int, long>>(lineGraph, StartAt(demand.Source), edge => edge.Tag);
        return (long)graph.Entries[demand.Destination].Min(tree.DistanceTo);
    }

    /// <summary>What each of up to so many link-disjoint paths adds to the cost of the cheapest set.</summary>
    public IEnumerable<long> DisjointPaths(SwitchDemand demand, int count)
    {
        // Link l is an arc from vertex 2l to vertex 2l + 1.
        const int Source = -1;
        const int Sink = -2;
        var flow = new LibraryFlow<int?>();
        for (var link = 0; link < graph.LinkCount; link++)
            flow.Add(2 * link, 2 * link + 1, weight: 0, tag: link);
        for (var turn = 0; turn < graph.TurnCount; turn++)
            flow.Add(2 * graph.Arriving[turn] + 1, 2 * graph.Leaving[turn], costs.CheapestTurns[turn], tag: null);
        foreach (var link in graph.Exits[demand.Source])
            flow.Add(Source, 2 * link, costs.Starts[link], tag: null);
        foreach (var link in graph.Entries[demand.Destination])
            flow.Add(2 * link + 1, Sink, weight: 0, tag: null);
        return flow.Send(Source, Sink, count).Select(cost => (long)cost);
    }

    private int StartAt(int node) => graph.LinkCount + node;
}
