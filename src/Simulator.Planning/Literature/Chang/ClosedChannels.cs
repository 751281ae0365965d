using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The channels and turns that some lightpaths close to one more. Each has a count of those that close it, so that
/// lightpaths can come and go.
/// </summary>
internal sealed class ClosedChannels(TurnGraph graph, BandGrid grid, bool dropsWhole)
{
    private int[] turnGranularities = [];

    /// <summary>By wavelength, then link.</summary>
    public int[][] Channels { get; } = [.. Enumerable.Range(0, grid.Wavelengths).Select(_ => new int[graph.LinkCount])];

    /// <summary>By band, then turn.</summary>
    public int[][] Turns { get; } = [.. Enumerable.Range(0, grid.Bands).Select(_ => new int[graph.TurnCount])];

    /// <summary>
    /// By band, then link: the drop at its head. Where units are dropped whole, a lightpath that goes on closes it.
    /// </summary>
    public int[][] Drops { get; } = [.. Enumerable.Range(0, grid.Bands).Select(_ => new int[graph.LinkCount])];

    /// <summary>Opens everything, under other switches.</summary>
    public void Reset(int[] turnGranularities)
    {
        this.turnGranularities = turnGranularities;
        foreach (var counts in Channels.Concat(Turns).Concat(Drops))
            Array.Clear(counts);
    }

    public void Add(SwitchCircuit lightpath) => Count(lightpath, change: 1);

    public void Remove(SwitchCircuit lightpath) => Count(lightpath, change: -1);

    private void Count(SwitchCircuit lightpath, int change)
    {
        var links = lightpath.Links;
        var wavelength = lightpath.Wavelengths[0];
        var channels = Channels[wavelength];
        foreach (var link in links)
            channels[link] += change;

        var band = grid.BandOf(wavelength);
        for (var hop = 1; hop < links.Length; hop++)
        {
            var arriving = links[hop - 1];
            var leaving = links[hop];
            var ownTurn = graph.Turn(arriving, leaving);
            for (var turn = graph.FirstTurn[arriving]; turn < graph.FirstTurn[arriving + 1]; turn++)
                CountTurn(turn, ownTurn, band, change);
            foreach (var turn in graph.TurnsInto[leaving])
                CountTurn(turn, ownTurn, band, change);
            if (dropsWhole)
                CountInUnit(Drops, arriving, turnGranularities[ownTurn], band, change);
        }

        if (!dropsWhole)
            return;
        var last = links[^1];
        for (var turn = graph.FirstTurn[last]; turn < graph.FirstTurn[last + 1]; turn++)
            CountInUnit(Turns, turn, turnGranularities[turn], band, change);
    }

    /// <summary>A turn that shares one link with a lightpath's own is closed throughout the lightpath's unit.</summary>
    private void CountTurn(int turn, int ownTurn, int band, int change)
    {
        if (turn != ownTurn)
            CountInUnit(Turns, turn, Math.Max(turnGranularities[ownTurn], turnGranularities[turn]), band, change);
    }

    /// <summary>Counts in all the bands of a fibre, in one band, or for single wavelengths not at all.</summary>
    private void CountInUnit(int[][] byBand, int place, int granularity, int band, int change)
    {
        if (granularity > grid.BandSize)
        {
            foreach (var ofAnyBand in byBand)
                ofAnyBand[place] += change;
        }
        else if (granularity > BandGrid.Finest)
        {
            byBand[band][place] += change;
        }
    }
}
