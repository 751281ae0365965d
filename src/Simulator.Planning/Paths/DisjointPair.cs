namespace Simulator.Planning.Paths;

/// <summary>
/// The two disjoint routes of least total length, as a cheapest flow of two units (Suurballe's problem). It finds a
/// pair whenever there is one, also where the shortest route has no partner. It knows nothing of risks or reach.
/// </summary>
/// <remarks>
/// Of equally long pairs, the order of this search decides which is listed for a demand, and so what a plan holds.
/// QuikGraph has no cheapest flow, and one built on its shortest paths breaks those ties in another way.
/// </remarks>
internal sealed class DisjointPair
{
    // Each node is split into an entry and an exit. The arc between them limits the routes that pass the node.
    private readonly List<ResidualArc>[] leaving;

    private DisjointPair(Network network, SpanSet banned, Disjointness disjoint)
    {
        leaving = [.. Enumerable.Range(0, 2 * network.Nodes.Length).Select(_ => new List<ResidualArc>())];
        var routesThroughNode = disjoint == Disjointness.Node ? 1 : 2;
        for (var node = 0; node < network.Nodes.Length; node++)
        {
            Join(EntryOf(node), ExitOf(node), routesThroughNode, Length.Zero, link: null);
            foreach (var link in network.Exits(node).Where(link => !banned.Contains(link)))
                Join(ExitOf(node), EntryOf(network.Head(link)), capacity: 1, Length.Of(network, link), link);
        }
    }

    public static (Route First, Route Second)? Find(
        Network network,
        int source,
        int destination,
        SpanSet banned,
        Disjointness disjoint)
    {
        var flow = new DisjointPair(network, banned, disjoint);
        var from = ExitOf(source);
        var to = EntryOf(destination);
        for (var unit = 0; unit < 2; unit++)
        {
            if (!flow.TryAugment(from, to))
                return null;
        }

        // Every link costs a hop, so the cheapest flow never uses a span both ways, and has no loop.
        var first = flow.TakeRoute(from, to);
        var second = flow.TakeRoute(from, to);
        return (first, second);
    }

    private static int EntryOf(int node) => 2 * node;

    private static int ExitOf(int node) => 2 * node + 1;

    private void Join(int from, int to, int capacity, Length length, Link? link)
    {
        var arc = new FlowArc(capacity, link);
        leaving[from].Add(new ResidualArc(from, to, length, arc, IsForward: true));
        leaving[to].Add(new ResidualArc(to, from, -length, arc, IsForward: false));
    }

    /// <summary>Sends one more unit the cheapest way, if there is any.</summary>
    private bool TryAugment(int from, int to)
    {
        var arrivals = ShortestTree(from);
        if (arrivals[to] is null)
            return false;

        for (var step = arrivals[to]; step is not null; step = arrivals[step.From])
            step.Arc.Flow += step.IsForward ? 1 : -1;
        return true;
    }

    /// <summary>
    /// By vertex, the last arc of the shortest path to it. Undoing an arc has a negative length, so a vertex may be
    /// visited more than once.
    /// </summary>
    private ResidualArc?[] ShortestTree(int from)
    {
        var arrivals = new ResidualArc?[leaving.Length];
        var distances = new Length[leaving.Length];
        Array.Fill(distances, Length.Unreachable);
        distances[from] = Length.Zero;

        var frontier = new PriorityQueue<int, Length>();
        frontier.Enqueue(from, Length.Zero);
        while (frontier.TryDequeue(out var vertex, out var distance))
        {
            var isOutdated = distance != distances[vertex];
            if (isOutdated)
                continue;

            foreach (var step in leaving[vertex])
            {
                var further = distance + step.Length;
                if (!step.HasRoom || further >= distances[step.To])
                    continue;

                distances[step.To] = further;
                arrivals[step.To] = step;
                frontier.Enqueue(step.To, further);
            }
        }
        return arrivals;
    }

    /// <summary>Takes one unit out of the flow, and gives the links that it went by.</summary>
    private Route TakeRoute(int from, int to)
    {
        var links = ImmutableArray.CreateBuilder<Link>();
        var vertex = from;
        while (vertex != to)
        {
            var step = leaving[vertex].First(step => step.IsForward && step.Arc.Flow > 0);
            step.Arc.Flow--;
            if (step.Arc.Link is { } link)
                links.Add(link);
            vertex = step.To;
        }
        return new Route(links.DrainToImmutable());
    }

    /// <param name="link">Null for the arc through a node.</param>
    private sealed class FlowArc(int capacity, Link? link)
    {
        public int Capacity => capacity;

        public Link? Link => link;

        public int Flow { get; set; }
    }

    /// <summary>A step along an arc, which adds to its flow, or against it, which undoes some.</summary>
    private sealed record ResidualArc(int From, int To, Length Length, FlowArc Arc, bool IsForward)
    {
        public bool HasRoom => IsForward ? Arc.Flow < Arc.Capacity : Arc.Flow > 0;
    }
}
