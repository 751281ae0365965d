using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A network as its switches see it: links, and the turns from one link to the next, all numbered so that they can index arrays.
/// A span's end at a node has the number of the link that leaves there. A choice of switches is an array of <em>widths</em> by end:
/// the wavelengths that the end passes as one unit.
/// </summary>
internal sealed class Fabric
{
    private const int MostTurns = 5_000_000;

    /// <summary>Where each link stands among the exits of its tail.</summary>
    private readonly int[] places;

    /// <exception cref="PlanningException">The network has too many turns.</exception>
    public Fabric(Network network)
    {
        (Wavelengths, BandSize) = (network.Wavelengths!.Value, network.BandSize!.Value);
        Exits = [.. network.Nodes.Select((_, node) => network.Exits(node).Select(link => link.Index).ToArray())];
        if (Exits.Sum(exits => (long)exits.Length * exits.Length) > MostTurns)
            throw new PlanningException($"This network has over {Words.Count(MostTurns, "way")} through its nodes: too many to place.");
        Head = [.. Enumerable.Range(0, network.LinkCount).Select(link => network.Head(new Link(link)))];
        (places, FirstTurn) = (new int[Links], new int[Links + 1]);
        foreach (var (place, link) in Exits.SelectMany(exits => exits.Index()))
            places[link] = place;
        for (var link = 0; link < Links; link++)
            FirstTurn[link + 1] = FirstTurn[link] + Exits[Head[link]].Length;
        Arriving = [.. Head.SelectMany((node, link) => Enumerable.Repeat(link, Exits[node].Length))];
        Leaving = [.. Head.SelectMany(node => Exits[node])];
        TurnsInto = [.. Head.Select((_, link) => Exits[Tail(link)].Select(end => Turn(Reverse(end), link)).ToArray())];
    }

    public int Wavelengths { get; }

    public int BandSize { get; }

    public int Bands => Wavelengths / BandSize;

    public int Links => Head.Length;

    public int Turns => Leaving.Length;

    /// <summary>By node, the links that leave it, which are also its ends.</summary>
    public int[][] Exits { get; }

    public int[] Head { get; }

    /// <summary>The turns out of a link run from its entry up to the next link's. Turning back along the same span is among them.</summary>
    public int[] FirstTurn { get; }

    /// <summary>By link, the turns that lead into it.</summary>
    public int[][] TurnsInto { get; }

    /// <summary>By turn, the link that it comes from.</summary>
    public int[] Arriving { get; }

    /// <summary>By turn, the link that it leads to.</summary>
    public int[] Leaving { get; }

    public static int Reverse(int link) => link ^ 1;

    public int Tail(int link) => Head[Reverse(link)];

    public int Turn(int arriving, int leaving) => FirstTurn[arriving] + places[leaving];

    /// <summary>By turn, the coarser of its two ends.</summary>
    public int[] TurnWidths(int[] widths)
    {
        var turnWidths = new int[Turns];
        for (var turn = 0; turn < Turns; turn++)
            turnWidths[turn] = Math.Max(widths[Reverse(Arriving[turn])], widths[Leaving[turn]]);
        return turnWidths;
    }

    public int[] Everywhere(int width) => [.. Enumerable.Repeat(width, Links)];

    public long Ports(int[] widths) => widths.Sum(width => (long)(Wavelengths / width));

    /// <summary>The next kind up. A band of one wavelength, or of all, is no kind of its own.</summary>
    public int Finer(int width) => width > BandSize ? BandSize : 1;

    public int Coarser(int width) => width < BandSize ? BandSize : Wavelengths;

    public SwitchKind KindOf(int width) =>
        width == Wavelengths ? SwitchKind.Fiber : width == 1 ? SwitchKind.Wavelength : SwitchKind.Waveband;

    /// <summary>A copy of some widths, with another at these ends.</summary>
    public static int[] With(int[] widths, IEnumerable<int> ends, int width)
    {
        int[] changed = [.. widths];
        foreach (var end in ends)
            changed[end] = width;
        return changed;
    }
}
