using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The two measures of what upgrading a node would gain, where a pass of <see cref="LayerRouting"/> failed.
/// </summary>
internal sealed class UpgradeCriteria
{
    private readonly TurnGraph graph;
    private readonly BandGrid grid;
    private readonly ClosedChannels closed;

    // By link, then wavelength: whether a lightpath passes the switch at the link's head, and at its tail. One that
    // has its unit dropped whole takes that up just as well, and counts as passing.
    private readonly bool[] passesHead;
    private readonly bool[] passesTail;

    public UpgradeCriteria(SwitchProblem problem, LayerRouting routing)
    {
        graph = problem.Graph;
        grid = problem.Grid;
        closed = routing.Closed;
        passesHead = new bool[graph.LinkCount * grid.Wavelengths];
        passesTail = new bool[graph.LinkCount * grid.Wavelengths];
        foreach (var (_, links, wavelengths) in routing.Present)
        {
            if (problem.DropsWhole)
                passesHead[Channel(links[^1], wavelengths[0])] = true;
            for (var hop = 1; hop < links.Length; hop++)
            {
                passesHead[Channel(links[hop - 1], wavelengths[0])] = true;
                passesTail[Channel(links[hop], wavelengths[0])] = true;
            }
        }
    }

    /// <summary>
    /// Chang's §4.1: the mean, over the fibres or bands that the node passes through, of their free wavelengths that a
    /// finer switch could send elsewhere.
    /// </summary>
    public double Wasted(int node, int granularity)
    {
        var finer = grid.Finer(granularity);
        var unitsPassed = 0;
        var wasted = 0;
        foreach (var link in graph.Entries[node])
        {
            for (var unit = 0; unit < grid.Wavelengths; unit += granularity)
            {
                if (!Any(passesHead, link, unit, granularity))
                    continue;

                unitsPassed++;
                for (var finerUnit = unit; finerUnit < unit + granularity; finerUnit += finer)
                    wasted += Any(passesHead, link, finerUnit, finer) ? 0 : FreeOnBoth(link, link, finerUnit, finer);
            }
        }
        return (double)wasted / Math.Max(1, unitsPassed);
    }

    /// <summary>
    /// Yen and others' §3.2: the most wavelengths that a finer switch could pass at once, by turns that are closed now.
    /// </summary>
    public double Reusable(int node, int granularity)
    {
        var finer = grid.Finer(granularity);
        var entries = graph.Entries[node];
        var exits = graph.Exits[node];
        var matching = new Matching(exits.Length);
        var gains = new long[entries.Length, exits.Length];
        var reusable = 0L;
        for (var unit = 0; unit < grid.Wavelengths; unit += finer)
        {
            for (var from = 0; from < entries.Length; from++)
            {
                for (var to = 0; to < exits.Length; to++)
                    gains[from, to] = from == to ? 0 : Opened(entries[from], exits[to], unit, finer);
            }

            var entryOf = matching.Heaviest(gains);
            for (var to = 0; to < exits.Length; to++)
                reusable += gains[entryOf[to], to];
        }
        return reusable;
    }

    /// <summary>The wavelengths of one finer unit that a turn could pass, and cannot now.</summary>
    private int Opened(int arriving, int leaving, int first, int count)
    {
        var isClosed = closed.Turns[grid.BandOf(first)][graph.Turn(arriving, leaving)] > 0;
        if (!isClosed || Any(passesHead, arriving, first, count) || Any(passesTail, leaving, first, count))
            return 0;
        return FreeOnBoth(arriving, leaving, first, count);
    }

    private int Channel(int link, int wavelength) => link * grid.Wavelengths + wavelength;

    private bool Any(bool[] marks, int link, int first, int count) =>
        marks.AsSpan(Channel(link, first), count).Contains(true);

    private int FreeOnBoth(int link, int other, int first, int count)
    {
        var free = 0;
        foreach (var holders in closed.Channels.AsSpan(first, count))
            free += holders[link] == 0 && holders[other] == 0 ? 1 : 0;
        return free;
    }
}
