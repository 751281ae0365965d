using System.Numerics;

namespace Simulator.Planning.Paths;

/// <summary>
/// The one tuned search for a whole tree of shortest paths. It is for hot loops: elsewhere, <see cref="NetworkGraph"/>
/// has QuikGraph do the same. Each run overwrites the results of the last, so an instance serves one thread.
/// </summary>
/// <param name="unreachable">The distance of a vertex that no path leads to.</param>
internal sealed class Dijkstra<TWeight>(ArcTable arcs, TWeight unreachable)
    where TWeight : struct, IAdditionOperators<TWeight, TWeight, TWeight>, IComparisonOperators<TWeight, TWeight, bool>
{
    private readonly PriorityQueue<int, TWeight> frontier = new(arcs.Leaving.Length);

    /// <summary>By vertex, the distance from the nearest source.</summary>
    public TWeight[] Distances { get; } = new TWeight[arcs.Leaving.Length];

    /// <summary>
    /// By vertex, the last arc of its path. It means nothing for a source, or a vertex that is not reached.
    /// </summary>
    public int[] Arrivals { get; } = new int[arcs.Leaving.Length];

    /// <param name="weights">By arc, and never negative. An infinite one closes its arc.</param>
    public void Run(ReadOnlySpan<int> sources, ReadOnlySpan<TWeight> weights)
    {
        var (leaving, heads) = arcs;
        var distances = Distances;
        Array.Fill(distances, unreachable);
        foreach (var source in sources)
        {
            distances[source] = default;
            frontier.Enqueue(source, default);
        }

        while (frontier.TryDequeue(out var vertex, out var distance))
        {
            var isOutdated = distance > distances[vertex];
            if (isOutdated)
                continue;

            foreach (var arc in leaving[vertex])
            {
                var head = heads[arc];
                var further = distance + weights[arc];
                if (further >= distances[head])
                    continue;

                distances[head] = further;
                Arrivals[head] = arc;
                frontier.Enqueue(head, further);
            }
        }
    }
}
