using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The cheapest set of link-disjoint paths on one layer, grown a path at a time as in Suurballe's method: each new one
/// is a shortest path in the residual graph, and may undo parts of the others.
/// </summary>
/// <remarks>
/// The residual graph is never built. Its vertices are the links' tails and heads, its arcs are the links and the
/// turns, and an arc that a path uses runs backwards, at the negative of its cost. So the search is Bellman and Ford's.
/// </remarks>
internal sealed class DisjointPaths(TurnGraph graph)
{
    /// <summary>Stands for a link's neighbour where no path uses the link.</summary>
    private const int Unused = -1;

    /// <summary>Stands for the source before a path's first link, and for the destination after its last.</summary>
    private const int Terminal = -2;

    // By link, the link that its path comes from, and the one that it goes on to.
    private readonly int[] before = new int[graph.LinkCount];
    private readonly int[] after = new int[graph.LinkCount];

    // By vertex, the state of the last search.
    private readonly long[] distances = new long[2 * graph.LinkCount];
    private readonly int[] parents = new int[2 * graph.LinkCount];
    private readonly bool[] isQueued = new bool[2 * graph.LinkCount];
    private readonly Queue<int> queue = new();

    /// <summary>The link by which the path that was found last arrives.</summary>
    private int lastLink;

    public bool Uses(int link) => after[link] != Unused;

    /// <summary>For a link that is used, the turn that its path takes next, unless the path ends there.</summary>
    public int? TurnAfter(int link) => after[link] == Terminal ? null : graph.Turn(link, after[link]);

    public void Clear()
    {
        Array.Fill(before, Unused);
        Array.Fill(after, Unused);
    }

    /// <summary>
    /// What one more path would add to the cost, or <see cref="TurnSearch.Closed"/> if there is none.
    /// </summary>
    public long FindNext(SwitchDemand demand, LayerCosts costs)
    {
        Array.Fill(distances, TurnSearch.Closed);
        foreach (var link in graph.Exits[demand.Source])
        {
            if (before[link] != Terminal)
                Relax(TailOf(link), Terminal, costs.Starts[link]);
        }

        while (queue.TryDequeue(out var vertex))
        {
            isQueued[vertex] = false;
            if (IsTail(vertex))
                LeaveTail(LinkOf(vertex), costs.CheapestTurns);
            else
                LeaveHead(LinkOf(vertex), costs.CheapestTurns);
        }

        var least = TurnSearch.Closed;
        foreach (var link in graph.Entries[demand.Destination])
        {
            if (after[link] == Terminal || distances[HeadOf(link)] >= least)
                continue;

            lastLink = link;
            least = distances[HeadOf(link)];
        }
        return least;
    }

    /// <summary>Adds the path that <see cref="FindNext"/> found.</summary>
    public void TakeNext()
    {
        after[lastLink] = Terminal;
        for (var vertex = HeadOf(lastLink); vertex != Terminal; vertex = parents[vertex])
        {
            if (IsTail(vertex))
                Reconnect(LinkOf(vertex), parents[vertex]);
        }
    }

    private static int TailOf(int link) => 2 * link;

    private static int HeadOf(int link) => 2 * link + 1;

    private static int LinkOf(int vertex) => vertex >> 1;

    private static bool IsTail(int vertex) => (vertex & 1) == 0;

    /// <summary>Records that the new path came to a link's tail from a vertex.</summary>
    private void Reconnect(int link, int parent)
    {
        if (parent == Terminal)
        {
            before[link] = Terminal;
        }
        else if (parent == HeadOf(link))
        {
            // It ran backwards along the link, which frees it.
            before[link] = Unused;
            after[link] = Unused;
        }
        else
        {
            before[link] = LinkOf(parent);
            after[LinkOf(parent)] = link;
        }
    }

    /// <summary>Goes along a link that is free, or else back along the turn by which its path came.</summary>
    private void LeaveTail(int link, long[] turnCosts)
    {
        var tail = TailOf(link);
        var previous = before[link];
        if (previous == Unused)
            Relax(HeadOf(link), tail, distances[tail]);
        else if (previous != Terminal)
            Relax(HeadOf(previous), tail, distances[tail] - turnCosts[graph.Turn(previous, link)]);
    }

    /// <summary>Goes back along a link that is used, and on by each turn that its path does not take.</summary>
    private void LeaveHead(int link, long[] turnCosts)
    {
        var head = HeadOf(link);
        var distance = distances[head];
        if (Uses(link))
            Relax(TailOf(link), head, distance);
        for (var turn = graph.FirstTurn[link]; turn < graph.FirstTurn[link + 1]; turn++)
        {
            if (graph.Leaving[turn] != after[link])
                Relax(TailOf(graph.Leaving[turn]), head, distance + turnCosts[turn]);
        }
    }

    private void Relax(int vertex, int parent, long distance)
    {
        if (distance >= distances[vertex])
            return;

        distances[vertex] = distance;
        parents[vertex] = parent;
        if (!isQueued[vertex])
            queue.Enqueue(vertex);
        isQueued[vertex] = true;
    }
}
