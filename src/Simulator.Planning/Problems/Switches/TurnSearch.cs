namespace Simulator.Planning.Problems.Switches;

/// <summary>What a route pays. A toll of <see cref="TurnSearch.Closed"/> or more forbids the step.</summary>
internal interface ITolls
{
    /// <summary>For adding a lightpath to a link, and crossing it.</summary>
    long Start(int link);

    /// <summary>For a turn, and for crossing the link that it leads to.</summary>
    long Turn(int turn, int leaving);

    /// <summary>No more than the rest of the way costs, from the head of a link.</summary>
    long Ahead(int link);
}

/// <summary>Finds a request's cheapest route where turns have tolls: A* with a label for each link, not for each node.</summary>
internal sealed class TurnSearch(SwitchProblem problem)
{
    public const long Closed = long.MaxValue / 4;

    private readonly Fabric fabric = problem.Fabric;
    private readonly bool mayLoop = problem.Options.Split;
    private readonly double[] km = [.. problem.Fabric.Head.Select((_, link) => problem.Network.SpanOf(new Link(link)).Km)];
    private readonly Label[] labels = new Label[problem.Fabric.Links];
    private readonly PriorityQueue<int, long> open = new();
    private long search, limit;

    /// <summary>The links that all searches so far have gone on from.</summary>
    public long Settled { get; private set; }

    /// <summary>The cheapest route found and its toll, or null and the limit if none costs less than that.</summary>
    public (int[]? Links, long Toll) Find<T>(Request request, in T tolls, long below = Closed) where T : struct, ITolls
    {
        limit = below;
        var best = request.MayRoam ? Roam(request, tolls) : (null, limit);
        foreach (var links in request.Listed)
        {
            var toll = tolls.Start(links[0]);
            for (var hop = 1; hop < links.Length && toll < Closed; hop++)
                toll += tolls.Turn(fabric.Turn(links[hop - 1], links[hop]), links[hop]);
            if (toll < best.Toll)
                best = (links, toll);
        }
        return best;
    }

    private (int[]? Links, long Toll) Roam<T>(Request request, in T tolls) where T : struct, ITolls
    {
        var (firstTurn, leaving, heads) = (fabric.FirstTurn, fabric.Leaving, fabric.Head);
        search++;
        open.Clear();
        var origin = new Label { Before = -1, Nodes = 1UL << request.Source };
        foreach (var link in fabric.Exits[request.Source])
            Reach(request, origin, -1, link, tolls.Start(link), tolls);

        while (open.TryDequeue(out var link, out _))
        {
            ref var label = ref labels[link];
            if (label.IsSettled)
                continue;
            if (heads[link] == request.Destination)
                return (RouteTo(link), label.Toll);
            label.IsSettled = true;
            Settled++;
            for (var turn = firstTurn[link]; turn < firstTurn[link + 1]; turn++)
            {
                var next = leaving[turn];
                var toll = label.Toll + tolls.Turn(turn, next);
                if (toll < (labels[next].Search == search ? labels[next].Toll : limit))
                    Reach(request, label, link, next, toll, tolls);
            }
        }
        return (null, limit);
    }

    private void Reach<T>(Request request, in Label from, int before, int link, long toll, in T tolls) where T : struct, ITolls
    {
        var (node, length) = (fabric.Head[link], from.Km + km[link]);
        var estimate = toll + tolls.Ahead(link);
        if (estimate >= limit || length > request.LongestKm || node == request.Source
            || (!request.Banned.IsEmpty && request.Banned.Contains(new Link(link)))
            || (!mayLoop && (from.Nodes >> node & 1) != 0 && Passes(before, node)))
        {
            return;
        }
        labels[link] = new Label { Search = search, Toll = toll, Km = length, Before = before, Nodes = from.Nodes | 1UL << node };
        open.Enqueue(link, estimate);
    }

    private bool Passes(int last, int node)
    {
        for (var link = last; link >= 0; link = labels[link].Before)
        {
            if (fabric.Head[link] == node)
                return true;
        }
        return false;
    }

    private int[] RouteTo(int last)
    {
        var hops = 0;
        for (var link = last; link >= 0; link = labels[link].Before)
            hops++;
        var links = new int[hops];
        for (var link = last; link >= 0; link = labels[link].Before)
            links[--hops] = link;
        return links;
    }

    /// <summary>The best way found to the head of a link. <see cref="Nodes"/> has a bit for each node on it, modulo 64.</summary>
    private struct Label
    {
        public long Search, Toll;
        public ulong Nodes;
        public double Km;
        public int Before;
        public bool IsSettled;
    }
}
