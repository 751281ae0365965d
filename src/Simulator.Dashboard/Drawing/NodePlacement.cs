using System.Numerics;

namespace Simulator.Dashboard;

/// <summary>Where nodes go on a map: by their coordinates, and those with none by their distances in hops.</summary>
internal static class NodePlacement
{
    private const int MostPairs = 100_000, Rounds = 30, MostToSpread = 300;

    /// <summary>A map may be drawn this much wider or taller than life, to use the room that there is.</summary>
    private const float MostStretch = 1.7f;

    public static Vector2[] Of(Network network, Vector2 size, Vector2 margin)
    {
        var known = Project(network);
        var places = known.All(place => place is not null) ? [.. known.Select(place => place!.Value)] : Complete(network, known);
        Fit(places, size, margin);
        if (places.Length <= MostToSpread)
            Spread(places, gap: Math.Min(52, 0.5f * MathF.Sqrt(size.X * size.Y / Math.Max(1, places.Length))));
        Fit(places, size, margin);
        return places;
    }

    /// <summary>Mercator's projection, cut at whichever of 0° and 180° the network does not straddle.</summary>
    private static Vector2?[] Project(Network network)
    {
        double[] longitudes = [.. network.Nodes.Select(node => node.Longitude).OfType<double>().DefaultIfEmpty()];
        var cut = Width(180) <= Width(0) ? 180 : 0;
        return
        [
            .. network.Nodes.Select(node => node is { Latitude: { } latitude, Longitude: { } longitude }
                ? new Vector2((float)East(longitude, cut), (float)-North(latitude))
                : (Vector2?)null),
        ];

        double Width(int at) => Math.Round(longitudes.Max(each => East(each, at)) - longitudes.Min(each => East(each, at)), 6);
        static double East(double longitude, int of) => (longitude - of + 720) % 360;
        static double North(double latitude) =>
            double.RadiansToDegrees(Math.Asinh(Math.Tan(double.DegreesToRadians(Math.Clamp(latitude, -80, 80)))));
    }

    /// <summary>Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman, 2018). Nodes that have a place keep it.</summary>
    private static Vector2[] Complete(Network network, Vector2?[] known)
    {
        var hop = network.Spans.Select(span => (known[network.IndexOf(span.A)] - known[network.IndexOf(span.B)])?.Length()).Average() ?? 0;
        known = hop > 0 ? [.. known.Select(place => place / hop)] : new Vector2?[known.Length];
        var centre = new Vector2(known.Average(place => place?.X) ?? 0, known.Average(place => place?.Y) ?? 0);
        var (dice, pairs) = (new Random(1), Pairs(network));
        Vector2[] places = [.. known.Select(place => place ?? centre + new Vector2(dice.NextSingle(), dice.NextSingle()))];

        var first = MathF.Pow(pairs.Select(pair => pair.Hops).DefaultIfEmpty(1).Max(), 2);
        for (var round = 0; round < Rounds; round++)
        {
            var step = first * MathF.Pow(0.05f / first, round / (Rounds - 1f));
            dice.Shuffle(pairs);
            foreach (var (a, b, hops) in pairs)
            {
                var apart = places[a] - places[b];
                var pull = Math.Min(1, step / (hops * hops)) * (apart.Length() - hops) / Math.Max(apart.Length(), 1e-4f) / 2 * apart;
                (places[a], places[b]) = (known[a] ?? places[a] - pull, known[b] ?? places[b] + pull);
            }
        }
        return places;
    }

    /// <summary>Every pair of nodes in a small network. In a large one, the neighbours and the pairs with a sample of nodes.</summary>
    private static (int A, int B, int Hops)[] Pairs(Network network)
    {
        var count = network.Nodes.Length;
        var pairs = network.Spans.Select(span => (network.IndexOf(span.A), network.IndexOf(span.B), 1)).ToList();
        for (var pivot = 0; pivot < count; pivot += 1 + count * count / MostPairs)
        {
            var (hops, queue) = (new Dictionary<int, int> { [pivot] = 0 }, new Queue<int>([pivot]));
            while (queue.TryDequeue(out var node))
            {
                foreach (var next in network.Exits(node).Select(network.Head).Where(next => hops.TryAdd(next, hops[node] + 1)))
                    queue.Enqueue(next);
            }
            var unreachable = Math.Max(hops.Values.Max() + 1, (int)Math.Sqrt(count));
            pairs.AddRange(Enumerable.Range(0, count).Where(node => node != pivot)
                .Select(node => (pivot, node, hops.GetValueOrDefault(node, unreachable))));
        }
        return [.. pairs];
    }

    private static void Fit(Vector2[] places, Vector2 size, Vector2 margin)
    {
        if (places.Length == 0)
            return;
        var (low, high) = (places.Aggregate(Vector2.Min), places.Aggregate(Vector2.Max));
        var scale = (size - 2 * margin) / Vector2.Max(high - low, new Vector2(1e-6f));
        scale = Vector2.Min(scale, new Vector2(MostStretch * Math.Min(scale.X, scale.Y)));
        for (var node = 0; node < places.Length; node++)
            places[node] = size / 2 + (places[node] - (low + high) / 2) * scale;
    }

    /// <summary>Pushes apart the nodes of a conurbation, until the spans between them can be seen.</summary>
    private static void Spread(Vector2[] places, float gap)
    {
        for (var round = 0; round < Rounds; round++)
        {
            for (var a = 0; a < places.Length; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var apart = places[a] == places[b] ? new Vector2(MathF.Cos(a), MathF.Sin(a)) : places[a] - places[b];
                    var push = Math.Max(0, gap - apart.Length()) / 4 * Vector2.Normalize(apart);
                    (places[a], places[b]) = (places[a] + push, places[b] - push);
                }
            }
        }
    }
}
