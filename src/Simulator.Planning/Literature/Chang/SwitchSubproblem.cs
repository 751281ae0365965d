using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's subproblem 2 (§3.2.2): each node alone takes the kind whose price, less the multipliers of the arcs that it opens, is lowest.
/// Within a fibre switch, and each band of a waveband switch, those are a heaviest matching of links in to links out.
/// </summary>
internal sealed class SwitchSubproblem(Fabric fabric, Multipliers multipliers)
{
    /// <summary>The width chosen. Takes one from the subgradient for each arc that is opened.</summary>
    public int Solve(int node, int[] subgradient)
    {
        var (width, arcs) = Multipliers.Kinds
            .Select(kind => (Width: WidthOf(kind), Arcs: Opened(node, kind)))
            .MinBy(each => Multipliers.Port * fabric.Exits[node].Length * (fabric.Wavelengths / each.Width) - Worth(each.Arcs));
        foreach (var arc in arcs)
            subgradient[arc]--;
        return width;
    }

    private int WidthOf(SwitchKind kind) => kind switch
    {
        SwitchKind.Fiber => fabric.Wavelengths,
        SwitchKind.Waveband => fabric.BandSize,
        _ => 1,
    };

    private long Worth(List<int> arcs) => arcs.Sum(arc => multipliers.Values[arc]);

    private List<int> Opened(int node, SwitchKind kind)
    {
        var (exits, width) = (fabric.Exits[node], WidthOf(kind));
        var arcs = new List<int>(3 * exits.Length * fabric.Wavelengths);
        for (var wavelength = 0; wavelength < fabric.Wavelengths; wavelength++)
        {
            foreach (var exit in exits)
                arcs.AddRange(multipliers.Into(wavelength, kind, Fabric.Reverse(exit)), multipliers.OutOf(wavelength, kind, exit));
        }
        for (var first = 0; kind != SwitchKind.Wavelength && first < fabric.Wavelengths; first += width)
        {
            int Arc(int offset, int from, int to) =>
                multipliers.Within(first + offset, kind, fabric.Turn(Fabric.Reverse(exits[from]), exits[to]));
            var weights = new long[exits.Length, exits.Length];
            for (var cell = 0; cell < weights.Length; cell++)
            {
                var (from, to) = Math.DivRem(cell, exits.Length);
                for (var offset = 0; offset < width; offset++)
                    weights[from, to] += multipliers.Values[Arc(offset, from, to)];
            }
            foreach (var (to, from) in Matching.Heaviest(weights).Index())
                arcs.AddRange(Enumerable.Range(0, width).Select(offset => Arc(offset, from, to)));
        }
        return arcs;
    }
}
