using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;

namespace Simulator.Planning.Oracles;

/// <summary>
/// A cheapest flow over arcs of one unit each, by one of QuikGraph's Bellman-Ford searches for each unit.
/// </summary>
internal sealed class LibraryFlow<TTag>
{
    private readonly AdjacencyGraph<int, Arc> residual = new();

    /// <summary>The tags of the arcs that carry a unit.</summary>
    public IEnumerable<TTag> Used => residual.Edges.Where(arc => arc.IsUsed).Select(arc => arc.Tag);

    public void Add(int from, int to, double weight, TTag tag) =>
        residual.AddVerticesAndEdge(new Arc(from, to, weight, tag, IsUsed: false));

    /// <summary>Sends up to so many units, and gives what each added to the cost.</summary>
    public List<double> Send(int source, int sink, int units)
    {
        var costs = new List<double>();
        while (costs.Count < units && ShortestPath(source, sink) is { } path)
        {
            foreach (var arc in path)
            {
                residual.RemoveEdge(arc);
                residual.AddEdge(new Arc(arc.Target, arc.Source, -arc.Weight, arc.Tag, !arc.IsUsed));
            }
            costs.Add(path.Sum(arc => arc.Weight));
        }
        return costs;
    }

    private List<Arc>? ShortestPath(int source, int sink)
    {
        var arrivals = new Dictionary<int, Arc>();
        var search = new BellmanFordShortestPathAlgorithm<int, Arc>(residual, arc => arc.Weight);
        search.TreeEdge += arc => arrivals[arc.Target] = arc;
        search.Compute(source);
        if (!arrivals.ContainsKey(sink))
            return null;

        var path = new List<Arc>();
        for (var vertex = sink; vertex != source; vertex = arrivals[vertex].Source)
            path.Add(arrivals[vertex]);
        return path;
    }

    private sealed record Arc(int Source, int Target, double Weight, TTag Tag, bool IsUsed) : IEdge<int>;
}
