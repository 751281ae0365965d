namespace Simulator.Planning.Paths;

/// <summary>
/// The two disjoint routes of least total length, as a cheapest flow of two units (Suurballe's problem). It finds a pair whenever
/// there is one, also where the shortest route has no partner. It knows nothing of risks or reach.
/// </summary>
internal sealed class DisjointPair
{
    // Node n is split into an entry 2n and an exit 2n + 1. Arc a and its undoing are a and a ^ 1.
    private readonly List<(int To, Length Length, Link? Link)> arcs = [];
    private readonly List<int> room = [];
    private readonly List<int>[] leaving;

    private DisjointPair(Network network, SpanSet banned, Disjointness disjoint)
    {
        leaving = [.. Enumerable.Range(0, 2 * network.Nodes.Length).Select(_ => new List<int>())];
        for (var node = 0; node < network.Nodes.Length; node++)
        {
            Join(2 * node, 2 * node + 1, disjoint == Disjointness.Node ? 1 : 2, default, null);
            foreach (var link in network.Exits(node).Where(link => !banned.Contains(link)))
                Join(2 * node + 1, 2 * network.Head(link), 1, Length.Of(network, link), link);
        }
    }

    public static (Route First, Route Second)? Find(Network network, int source, int destination, SpanSet banned, Disjointness disjoint)
    {
        // Every link costs a hop, so the cheapest flow never uses a span both ways, and has no loop.
        var flow = new DisjointPair(network, banned, disjoint);
        var (from, to) = (2 * source + 1, 2 * destination);
        return flow.Augment(from, to) && flow.Augment(from, to) ? (flow.TakeRoute(from, to), flow.TakeRoute(from, to)) : null;
    }

    private void Join(int from, int to, int units, Length length, Link? link)
    {
        leaving[from].Add(arcs.Count);
        leaving[to].Add(arcs.Count + 1);
        arcs.AddRange((to, length, link), (from, -length, null));
        room.AddRange(units, 0);
    }

    /// <summary>
    /// Sends one more unit the cheapest way. Undoing an arc has a negative length, so a label may be corrected more than once.
    /// </summary>
    private bool Augment(int from, int to)
    {
        var (best, via) = (new Length[leaving.Length], new int[leaving.Length]);
        Array.Fill(best, Length.Unreachable);
        var open = new PriorityQueue<int, Length>();
        open.Enqueue(from, best[from] = default);
        while (open.TryDequeue(out var at, out var length))
        {
            foreach (var arc in length == best[at] ? leaving[at] : [])
            {
                var (next, further) = (arcs[arc].To, length + arcs[arc].Length);
                if (room[arc] == 0 || !further.IsUnder(best[next]))
                    continue;
                via[next] = arc;
                open.Enqueue(next, best[next] = further);
            }
        }
        if (best[to] == Length.Unreachable)
            return false;
        for (var at = to; at != from; at = arcs[via[at] ^ 1].To)
        {
            room[via[at]]--;
            room[via[at] ^ 1]++;
        }
        return true;
    }

    private Route TakeRoute(int from, int to)
    {
        var links = ImmutableArray.CreateBuilder<Link>();
        while (from != to)
        {
            var arc = leaving[from].First(arc => arc % 2 == 0 && room[arc ^ 1] > 0);
            room[arc ^ 1]--;
            if (arcs[arc].Link is { } link)
                links.Add(link);
            from = arcs[arc].To;
        }
        return new Route(links.DrainToImmutable());
    }
}
