using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Oracles;

/// <summary>
/// What the searches of <c>Paths</c> find, found by QuikGraph instead. The tests hold the two to the same lengths, and
/// the benchmarks time one against the other.
/// </summary>
internal sealed class LibraryRoutes(Network network, SpanSet banned = default)
{
    private readonly NetworkGraph graph = new(network, banned);

    /// <summary>
    /// A length as one number, which is exact on networks of up to a thousand nodes and 9 million km.
    /// </summary>
    public static double Weight(Length length) => length.Millimetres * 1000.0 + length.Hops;

    public double Weight(Link link) => Weight(Length.Of(network, link));

    public double Weight(Route route) => route.Links.Sum(Weight);

    /// <summary>
    /// The graph for QuikGraph's Yen, which takes parallel edges for one. So each further one gets a midpoint.
    /// </summary>
    public AdjacencyGraph<int, EquatableTaggedEdge<int, double>> WithoutParallelEdges()
    {
        // Yen may put an edge back twice, and then misses routes, unless the graph refuses the second.
        var simple = new AdjacencyGraph<int, EquatableTaggedEdge<int, double>>(allowParallelEdges: false);
        simple.AddVertexRange(graph.Graph.Vertices);
        foreach (var (tail, head, link) in graph.Graph.Edges)
        {
            if (simple.ContainsEdge(tail, head))
            {
                var midpoint = simple.VertexCount;
                simple.AddVerticesAndEdge(new(tail, midpoint, Weight(link)));
                simple.AddEdge(new(midpoint, head, 0));
            }
            else
            {
                simple.AddEdge(new(tail, head, Weight(link)));
            }
        }
        return simple;
    }

    /// <summary>The weights of the shortest loop-free paths between two vertices that are connected.</summary>
    public static double[] Shortest(
        AdjacencyGraph<int, EquatableTaggedEdge<int, double>> simple,
        int source,
        int destination,
        int count)
    {
        var paths = new YenShortestPathsAlgorithm<int>(simple, source, destination, count).Execute();
        return [.. paths.Select(path => path.Sum(edge => edge.Tag))];
    }

    /// <summary>The links of the lightest two disjoint routes, or null if there are no two.</summary>
    public Link[]? DisjointPair(int source, int destination, Disjointness disjoint)
    {
        // Node n is split into an entry 2n and an exit 2n + 1.
        var flow = new LibraryFlow<Link?>();
        var routesThroughNode = disjoint == Disjointness.Node ? 1 : 2;
        foreach (var node in graph.Graph.Vertices)
        {
            for (var route = 0; route < routesThroughNode; route++)
                flow.Add(2 * node, 2 * node + 1, weight: 0, tag: null);
            foreach (var edge in graph.Graph.OutEdges(node))
                flow.Add(2 * node + 1, 2 * edge.Target, Weight(edge.Link), edge.Link);
        }

        var costs = flow.Send(2 * source + 1, 2 * destination, units: 2);
        return costs.Count == 2 ? [.. flow.Used.OfType<Link>()] : null;
    }
}
