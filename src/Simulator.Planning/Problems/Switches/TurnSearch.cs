namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Finds a demand's cheapest route where turns have costs: A* with a label for each link, not for each node. It keeps
/// only the cheapest way to a link, so under a limit on length or on loops it may miss a route.
/// </summary>
internal sealed class TurnSearch(SwitchProblem problem)
{
    /// <summary>The cost of a step that is forbidden. A few of these still add up within 64 bits.</summary>
    public const long Closed = long.MaxValue / 4;

    private const int NoLink = -1;

    private readonly TurnGraph graph = problem.Graph;
    private readonly bool mayLoop = problem.Options.Split;
    private readonly double[] linkKm = [.. problem.Network.Links.Select(link => problem.Network.SpanOf(link).Km)];

    // By link. A label counts only in the round that wrote it, so that no search has to clear them.
    private readonly LinkLabel[] labels = new LinkLabel[problem.Graph.LinkCount];
    private readonly PriorityQueue<int, long> frontier = new();
    private long round;
    private long limit;

    /// <summary>The links that all searches so far have gone on from.</summary>
    public long Settled { get; private set; }

    /// <summary>The cheapest route found and its cost, or null and the limit if none costs less than that.</summary>
    public (int[]? Links, long Cost) Find<TCosts>(SwitchDemand demand, in TCosts costs, long below = Closed)
        where TCosts : struct, ITurnCosts
    {
        limit = below;
        var best = demand.MayTakeAnyRoute ? Explore(demand, costs) : (null, limit);
        foreach (var links in demand.ListedRoutes)
        {
            var cost = CostOf(links, costs);
            if (cost < best.Cost)
                best = (links, cost);
        }
        return best;
    }

    /// <summary>A shift counts modulo 64, so nodes share bits.</summary>
    private static ulong BitOf(int node) => 1UL << node;

    private long CostOf<TCosts>(int[] links, in TCosts costs)
        where TCosts : struct, ITurnCosts
    {
        var cost = costs.Start(links[0]);
        for (var hop = 1; hop < links.Length && cost < Closed; hop++)
            cost += costs.Turn(graph.Turn(links[hop - 1], links[hop]), links[hop]);
        return cost;
    }

    private (int[]? Links, long Cost) Explore<TCosts>(SwitchDemand demand, in TCosts costs)
        where TCosts : struct, ITurnCosts
    {
        var firstTurn = graph.FirstTurn;
        var leaving = graph.Leaving;
        round++;
        frontier.Clear();
        var origin = new LinkLabel { Before = NoLink, NodeBits = BitOf(demand.Source) };
        foreach (var link in graph.Exits[demand.Source])
            Relax(demand, origin, NoLink, link, costs.Start(link), costs);

        while (frontier.TryDequeue(out var link, out _))
        {
            ref var label = ref labels[link];
            if (label.IsSettled)
                continue;
            if (graph.Heads[link] == demand.Destination)
                return (RouteTo(link), label.Cost);

            label.IsSettled = true;
            Settled++;
            for (var turn = firstTurn[link]; turn < firstTurn[link + 1]; turn++)
            {
                var next = leaving[turn];
                var cost = label.Cost + costs.Turn(turn, next);
                var toBeat = labels[next].Round == round ? labels[next].Cost : limit;
                if (cost < toBeat)
                    Relax(demand, label, link, next, cost, costs);
            }
        }
        return (null, limit);
    }

    /// <summary>Labels a link with a cheaper way to it, if the demand may go that way.</summary>
    private void Relax<TCosts>(SwitchDemand demand, in LinkLabel from, int before, int link, long cost, in TCosts costs)
        where TCosts : struct, ITurnCosts
    {
        var node = graph.Heads[link];
        var km = from.Km + linkKm[link];
        var estimate = cost + costs.Ahead(link);
        if (estimate >= limit || node == demand.Source || !demand.Limits.Allow(new Link(link), km))
            return;
        if (!mayLoop && (from.NodeBits & BitOf(node)) != 0 && Passes(before, node))
            return;

        var nodeBits = from.NodeBits | BitOf(node);
        labels[link] = new LinkLabel { Round = round, Cost = cost, Km = km, Before = before, NodeBits = nodeBits };
        frontier.Enqueue(link, estimate);
    }

    private bool Passes(int last, int node)
    {
        for (var link = last; link != NoLink; link = labels[link].Before)
        {
            if (graph.Heads[link] == node)
                return true;
        }
        return false;
    }

    private int[] RouteTo(int last)
    {
        var hops = 0;
        for (var link = last; link != NoLink; link = labels[link].Before)
            hops++;

        var links = new int[hops];
        links[^1] = last;
        for (var hop = hops - 1; hop > 0; hop--)
            links[hop - 1] = labels[links[hop]].Before;
        return links;
    }

    /// <summary>The best way found to the head of a link.</summary>
    private struct LinkLabel
    {
        public long Round;
        public long Cost;

        /// <summary>The bits of the nodes on it. A clear bit spares the walk back to look for a loop.</summary>
        public ulong NodeBits;
        public double Km;
        public int Before;
        public bool IsSettled;
    }
}
