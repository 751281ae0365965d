using System.Numerics;
using QuikGraph;
using QuikGraph.Algorithms.Search;

namespace Simulator.Dashboard;

/// <summary>
/// Places nodes as far apart as they are in hops, by stochastic gradient descent (Zheng, Pawar and Goodman, 2018).
/// </summary>
internal static class StressLayout
{
    private const int MostPairs = 100_000;
    private const int Rounds = 30;

    /// <summary>The step falls geometrically to this, from one that lets the farthest pair move all the way.</summary>
    private const float LastStep = 0.05f;

    /// <summary>Keeps the pull finite between nodes that coincide.</summary>
    private const float LeastDistance = 1e-4f;

    /// <param name="known">Nodes that have a place keep it, up to a common scale.</param>
    public static Vector2[] Complete(Network network, Vector2?[] known)
    {
        var pinned = InHops(network, known);
        var centre = new Vector2(pinned.Average(place => place?.X) ?? 0, pinned.Average(place => place?.Y) ?? 0);
        var random = new Random(1);
        var places = new Vector2[pinned.Length];
        for (var node = 0; node < places.Length; node++)
            places[node] = pinned[node] ?? centre + new Vector2(random.NextSingle(), random.NextSingle());

        var pairs = Pairs(network);
        var firstStep = MathF.Pow(pairs.Select(pair => pair.Hops).DefaultIfEmpty(1).Max(), 2);
        for (var round = 0; round < Rounds; round++)
        {
            var step = firstStep * MathF.Pow(LastStep / firstStep, round / (Rounds - 1f));
            random.Shuffle(pairs);
            foreach (var (a, b, hops) in pairs)
            {
                var apart = places[a] - places[b];
                var share = Math.Min(1, step / (hops * hops));
                var pull = share * (apart.Length() - hops) / Math.Max(apart.Length(), LeastDistance) / 2 * apart;
                places[a] = pinned[a] ?? places[a] - pull;
                places[b] = pinned[b] ?? places[b] + pull;
            }
        }
        return places;
    }

    /// <summary>Scales places so that the mean span between two is 1 long. With no such span, none is kept.</summary>
    private static Vector2?[] InHops(Network network, Vector2?[] known)
    {
        var offsets = network.Spans.Select(span => known[network.IndexOf(span.A)] - known[network.IndexOf(span.B)]);
        var meanLength = offsets.Average(offset => offset?.Length()) ?? 0;
        return meanLength > 0 ? [.. known.Select(place => place / meanLength)] : new Vector2?[known.Length];
    }

    /// <summary>Every pair in a small network. In a large one, neighbours and the pairs with some pivots.</summary>
    private static Pair[] Pairs(Network network)
    {
        var count = network.Nodes.Length;
        var pairs = network.Spans
            .Select(span => new Pair(network.IndexOf(span.A), network.IndexOf(span.B), Hops: 1))
            .ToList();

        var graph = new AdjacencyGraph<int, SEdge<int>>();
        graph.AddVertexRange(Enumerable.Range(0, count));
        graph.AddEdgeRange(pairs.SelectMany(pair => new SEdge<int>[] { new(pair.A, pair.B), new(pair.B, pair.A) }));

        var stride = 1 + count * count / MostPairs;
        for (var pivot = 0; pivot < count; pivot += stride)
        {
            var hops = HopsFrom(pivot, graph);
            var toIslands = Math.Max(hops.Values.Max() + 1, (int)Math.Sqrt(count));
            foreach (var node in Enumerable.Range(0, count).Except([pivot]))
                pairs.Add(new Pair(pivot, node, hops.GetValueOrDefault(node, toIslands)));
        }
        return [.. pairs];
    }

    /// <summary>To each node that can be reached.</summary>
    private static Dictionary<int, int> HopsFrom(int root, AdjacencyGraph<int, SEdge<int>> graph)
    {
        var hops = new Dictionary<int, int> { [root] = 0 };
        var search = new BreadthFirstSearchAlgorithm<int, SEdge<int>>(graph);
        search.TreeEdge += edge => hops.Add(edge.Target, hops[edge.Source] + 1);
        search.Compute(root);
        return hops;
    }

    private readonly record struct Pair(int A, int B, int Hops);
}
