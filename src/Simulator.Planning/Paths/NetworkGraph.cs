using QuikGraph;

namespace Simulator.Planning.Paths;

/// <summary>A link, as an edge from the index of its tail to that of its head.</summary>
internal sealed record LinkEdge(int Source, int Target, Link Link) : IEdge<int>;

/// <summary>
/// A network as QuikGraph's algorithms take it: a vertex for each node's index, and an edge for each link, so that
/// parallel spans stay apart. It never changes, and is safe to share between threads.
/// </summary>
internal sealed class NetworkGraph
{
    /// <param name="without">The spans to leave out.</param>
    public NetworkGraph(Network network, SpanSet without = default)
    {
        var graph = new AdjacencyGraph<int, LinkEdge>(allowParallelEdges: true);
        graph.AddVertexRange(Enumerable.Range(0, network.Nodes.Length));
        for (var node = 0; node < network.Nodes.Length; node++)
        {
            foreach (var link in network.Exits(node).Where(link => !without.Contains(link)))
                graph.AddEdge(new LinkEdge(node, network.Head(link), link));
        }

        Graph = graph;
    }

    public IVertexAndEdgeListGraph<int, LinkEdge> Graph { get; }

    /// <param name="weight">Never negative. An infinite weight closes the link.</param>
    public ShortestPathTree<LinkEdge> TreeFrom(int source, Func<Link, double> weight) =>
        new(Graph, source, edge => weight(edge.Link));

    /// <summary>By node, the least weight of a route to it, which is infinite if there is none.</summary>
    public double[] DistancesFrom(int source, Func<Link, double> weight)
    {
        var tree = TreeFrom(source, weight);
        return [.. Enumerable.Range(0, Graph.VertexCount).Select(tree.DistanceTo)];
    }

    /// <summary>By node, the least weight of a route from it, which is infinite if there is none.</summary>
    public double[] DistancesTo(int destination, Func<Link, double> weight) =>
        DistancesFrom(destination, link => weight(link.Reverse));
}
