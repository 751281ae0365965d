using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>The channels and turns that some lightpaths close to one more. Each is a count, so that lightpaths can come and go.</summary>
internal sealed class ClosedChannels(Fabric fabric)
{
    /// <summary>By wavelength, then link.</summary>
    public int[][] Channels { get; } = [.. Enumerable.Range(0, fabric.Wavelengths).Select(_ => new int[fabric.Links])];

    /// <summary>By band, then turn.</summary>
    public int[][] Turns { get; } = [.. Enumerable.Range(0, fabric.Bands).Select(_ => new int[fabric.Turns])];

    private int[] TurnWidths { get; set; } = [];

    public void Reset(int[] turnWidths)
    {
        TurnWidths = turnWidths;
        foreach (var counts in Channels.Concat(Turns))
            Array.Clear(counts);
    }

    /// <param name="change">1 for a lightpath that comes, and -1 for one that goes.</param>
    public void Count(Piece lightpath, int change)
    {
        var (links, wavelength) = (lightpath.Links, lightpath.Wavelengths[0]);
        var (channels, band) = (Channels[wavelength], Turns[wavelength / fabric.BandSize]);
        foreach (var link in links)
            channels[link] += change;
        for (var hop = 1; hop < links.Length; hop++)
        {
            var own = fabric.Turn(links[hop - 1], links[hop]);
            for (var turn = fabric.FirstTurn[links[hop - 1]]; turn < fabric.FirstTurn[links[hop - 1] + 1]; turn++)
                Close(turn, own, band, change);
            foreach (var turn in fabric.TurnsInto[links[hop]])
                Close(turn, own, band, change);
        }
    }

    private void Close(int turn, int own, int[] band, int change)
    {
        var width = turn == own ? 1 : Math.Max(TurnWidths[own], TurnWidths[turn]);
        if (width > fabric.BandSize)
        {
            foreach (var each in Turns)
                each[turn] += change;
        }
        else if (width > 1)
        {
            band[turn] += change;
        }
    }
}
