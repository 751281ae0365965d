using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;

namespace Simulator.Planning.Paths;

/// <summary>The shortest paths from one vertex, by QuikGraph's Dijkstra search. Vertices are numbered from 0 on.</summary>
internal sealed class ShortestPathTree<TEdge> where TEdge : class, IEdge<int>
{
    private readonly int source;
    private readonly TEdge?[] arrivals;
    private readonly DijkstraShortestPathAlgorithm<int, TEdge> search;

    /// <param name="weight">Never negative. An infinite weight closes the edge.</param>
    public ShortestPathTree(IVertexListGraph<int, TEdge> graph, int source, Func<TEdge, double> weight)
    {
        this.source = source;
        arrivals = new TEdge?[graph.VertexCount];
        search = new DijkstraShortestPathAlgorithm<int, TEdge>(graph, weight);
        search.TreeEdge += edge => arrivals[edge.Target] = edge;
        search.Compute(source);
    }

    public bool Reaches(int vertex) => vertex == source || arrivals[vertex] is not null;

    /// <summary>Infinite for a vertex that is not reached.</summary>
    public double DistanceTo(int vertex) => Reaches(vertex) ? search.GetDistance(vertex) : double.PositiveInfinity;

    /// <summary>The last edge of the path to a vertex. The source has none, nor has a vertex that is not reached.</summary>
    public TEdge? ArrivalAt(int vertex) => arrivals[vertex];
}
