using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;

namespace Simulator.Planning.Paths;

/// <summary>
/// The shortest paths from one vertex, by QuikGraph's Dijkstra search. Vertices are numbered from 0 on.
/// </summary>
internal sealed class ShortestPathTree<TEdge> where TEdge : class, IEdge<int>
{
    private readonly bool[] isReached;
    private readonly DijkstraShortestPathAlgorithm<int, TEdge> search;

    /// <param name="weight">Never negative. An infinite weight closes the edge.</param>
    public ShortestPathTree(IVertexListGraph<int, TEdge> graph, int source, Func<TEdge, double> weight)
    {
        isReached = new bool[graph.VertexCount];
        isReached[source] = true;
        search = new DijkstraShortestPathAlgorithm<int, TEdge>(graph, weight);
        search.TreeEdge += edge => isReached[edge.Target] = true;
        search.Compute(source);
    }

    /// <summary>Infinite for a vertex that is not reached.</summary>
    public double DistanceTo(int vertex) => isReached[vertex] ? search.GetDistance(vertex) : double.PositiveInfinity;
}
