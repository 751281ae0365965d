using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The cheapest set of link-disjoint paths on one layer, grown a path at a time as in Suurballe's method: each new one is a shortest path
/// in the residual graph, and may undo parts of the others. There link l is an arc from point 2l to point 2l + 1.
/// </summary>
internal sealed class DisjointPaths(Fabric fabric)
{
    private const int Unused = -1, Terminal = -2;

    // By link, the link that its path comes from and goes on to.
    private readonly int[] before = new int[fabric.Links], after = new int[fabric.Links];
    private readonly long[] distances = new long[2 * fabric.Links];
    private readonly int[] parents = new int[2 * fabric.Links];
    private readonly bool[] isOpen = new bool[2 * fabric.Links];
    private readonly Queue<int> open = new();
    private int end;

    /// <summary>Each link that a path uses, with the turn that it takes next, if any.</summary>
    public IEnumerable<(int Link, int? Turn)> Uses => Enumerable.Range(0, fabric.Links)
        .Where(link => after[link] != Unused)
        .Select(link => (link, after[link] == Terminal ? (int?)null : fabric.Turn(link, after[link])));

    public void Clear()
    {
        Array.Fill(before, Unused);
        Array.Fill(after, Unused);
    }

    /// <summary>What one more path would add to the tolls, or <see cref="TurnSearch.Closed"/>. <see cref="Take"/> then adds it.</summary>
    public long Seek(Request request, LayerTolls tolls)
    {
        Array.Fill(distances, TurnSearch.Closed);
        foreach (var link in fabric.Exits[request.Source])
        {
            if (before[link] != Terminal)
                Reach(2 * link, Terminal, tolls.Start[link]);
        }
        while (open.TryDequeue(out var point))
        {
            isOpen[point] = false;
            Leave(point, tolls.Cheapest);
        }

        var least = TurnSearch.Closed;
        foreach (var exit in fabric.Exits[request.Destination])
        {
            var link = Fabric.Reverse(exit);
            if (after[link] != Terminal && distances[2 * link + 1] < least)
                (end, least) = (link, distances[2 * link + 1]);
        }
        return least;
    }

    public void Take()
    {
        after[end] = Terminal;
        for (var point = 2 * end + 1; point != Terminal; point = parents[point])
        {
            var (link, parent) = (point / 2, parents[point]);
            if (parent == Terminal)
                before[link] = Terminal;
            else if (point % 2 == 0 && parent / 2 == link)
                before[link] = after[link] = Unused;
            else if (point % 2 == 0)
                (after[parent / 2], before[link]) = (link, parent / 2);
        }
    }

    private void Leave(int point, long[] tolls)
    {
        var (link, distance) = (point / 2, distances[point]);
        if (point % 2 == 0)
        {
            if (before[link] == Unused)
                Reach(point + 1, point, distance);
            else if (before[link] != Terminal)
                Reach(2 * before[link] + 1, point, distance - tolls[fabric.Turn(before[link], link)]);
            return;
        }
        if (after[link] != Unused)
            Reach(point - 1, point, distance);
        for (var turn = fabric.FirstTurn[link]; turn < fabric.FirstTurn[link + 1]; turn++)
        {
            if (fabric.Leaving[turn] != after[link])
                Reach(2 * fabric.Leaving[turn], point, distance + tolls[turn]);
        }
    }

    private void Reach(int point, int parent, long distance)
    {
        if (distance >= distances[point])
            return;
        (distances[point], parents[point]) = (distance, parent);
        if (!isOpen[point])
            open.Enqueue(point);
        isOpen[point] = true;
    }
}
