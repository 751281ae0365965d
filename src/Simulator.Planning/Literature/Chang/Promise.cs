using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>What upgrading each node promises, at the point where a pass of <see cref="LayerRouting"/> failed.</summary>
internal sealed class Promise
{
    private readonly Fabric fabric;
    private readonly ClosedChannels blocking;

    // By link, then wavelength: whether a lightpath goes on from the link, and whether one came to it through the switch at its tail.
    private readonly bool[] goesOn, cameThrough;

    public Promise(Fabric fabric, LayerRouting routing)
    {
        (this.fabric, blocking) = (fabric, routing.ClosedChannels);
        (goesOn, cameThrough) = (new bool[fabric.Links * fabric.Wavelengths], new bool[fabric.Links * fabric.Wavelengths]);
        foreach (var (_, links, wavelengths) in routing.Present)
        {
            for (var hop = 1; hop < links.Length; hop++)
                goesOn[Channel(links[hop - 1], wavelengths[0])] = cameThrough[Channel(links[hop], wavelengths[0])] = true;
        }
    }

    /// <summary>
    /// Chang's §4.1: the mean, over the fibres or bands that the node passes through, of their free wavelengths that a finer switch could
    /// send elsewhere.
    /// </summary>
    public double Wasted(int node, int width)
    {
        var (finer, units, wasted) = (fabric.Finer(width), 0, 0);
        foreach (var exit in fabric.Exits[node])
        {
            var link = Fabric.Reverse(exit);
            for (var unit = 0; unit < fabric.Wavelengths; unit += width)
            {
                if (!Any(goesOn, link, unit, width))
                    continue;
                units++;
                for (var part = unit; part < unit + width; part += finer)
                    wasted += Any(goesOn, link, part, finer) ? 0 : FreeOnBoth(link, link, part, finer);
            }
        }
        return (double)wasted / Math.Max(1, units);
    }

    /// <summary>Yen and others' §3.2: the most wavelengths that a finer switch could pass at once, by turns that are closed now.</summary>
    public double Reusable(int node, int width)
    {
        var (finer, exits, reusable) = (fabric.Finer(width), fabric.Exits[node], 0L);
        var gains = new long[exits.Length, exits.Length];
        for (var part = 0; part < fabric.Wavelengths; part += finer)
        {
            for (var cell = 0; cell < gains.Length; cell++)
            {
                var (from, to) = Math.DivRem(cell, exits.Length);
                var (arriving, leaving) = (Fabric.Reverse(exits[from]), exits[to]);
                var opens = from != to && blocking.Turns[part / fabric.BandSize][fabric.Turn(arriving, leaving)] > 0
                    && !Any(goesOn, arriving, part, finer) && !Any(cameThrough, leaving, part, finer);
                gains[from, to] = opens ? FreeOnBoth(arriving, leaving, part, finer) : 0;
            }
            reusable += Matching.Heaviest(gains).Select((from, to) => gains[from, to]).Sum();
        }
        return reusable;
    }

    private int Channel(int link, int wavelength) => link * fabric.Wavelengths + wavelength;

    private bool Any(bool[] marks, int link, int first, int count) => marks.AsSpan(Channel(link, first), count).Contains(true);

    private int FreeOnBoth(int link, int other, int first, int count)
    {
        var free = 0;
        foreach (var channels in blocking.Channels.AsSpan(first, count))
            free += (channels[link] | channels[other]) == 0 ? 1 : 0;
        return free;
    }
}
