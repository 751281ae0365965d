using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's subproblem 2 (§3.2.2): each node alone takes the kind whose price, less the multipliers of the arcs that it
/// opens, is lowest. Within a fibre switch, and each band of a waveband switch, those are a heaviest matching of links
/// in to links out.
/// </summary>
internal sealed class SwitchSubproblem(SwitchProblem problem, Multipliers multipliers)
{
    /// <summary>
    /// On each wavelength, a span's end opens an arc into its switch, one out of it, and at most one within.
    /// </summary>
    private const int MostArcsPerChannel = 3;

    private readonly TurnGraph graph = problem.Graph;
    private readonly BandGrid grid = problem.Grid;

    /// <summary>The switches chosen. Takes one from the subgradient for each arc that they open.</summary>
    public SwitchChoice Solve(int[] subgradient)
    {
        var byEnd = new int[graph.LinkCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var best = Multipliers.Kinds.Select(kind => Appraise(node, kind)).MinBy(each => each.NetCost);
            foreach (var arc in best.Arcs)
                subgradient[arc]--;
            foreach (var end in graph.Exits[node])
                byEnd[end] = best.Granularity;
        }
        return new SwitchChoice(graph, grid, byEnd);
    }

    private (int Granularity, List<int> Arcs, long NetCost) Appraise(int node, SwitchKind kind)
    {
        var granularity = grid.GranularityOf(kind);
        var degree = graph.Exits[node].Length;
        var arcs = new List<int>(MostArcsPerChannel * degree * grid.Wavelengths);
        OpenEnds(node, kind, arcs);
        if (kind != SwitchKind.Wavelength)
            OpenTurns(node, kind, arcs);

        var price = Multipliers.Port * degree * grid.Ports(granularity);
        return (granularity, arcs, price - arcs.Sum(arc => multipliers.Values[arc]));
    }

    private void OpenEnds(int node, SwitchKind kind, List<int> arcs)
    {
        for (var wavelength = 0; wavelength < grid.Wavelengths; wavelength++)
        {
            foreach (var exit in graph.Exits[node])
            {
                arcs.Add(multipliers.Into(wavelength, kind, TurnGraph.Reverse(exit)));
                arcs.Add(multipliers.OutOf(wavelength, kind, exit));
            }
        }
    }

    private void OpenTurns(int node, SwitchKind kind, List<int> arcs)
    {
        var granularity = grid.GranularityOf(kind);
        var entries = graph.Entries[node];
        var exits = graph.Exits[node];
        var matching = new Matching(exits.Length);
        var weights = new long[entries.Length, exits.Length];
        for (var unit = 0; unit < grid.Wavelengths; unit += granularity)
        {
            for (var from = 0; from < entries.Length; from++)
            {
                for (var to = 0; to < exits.Length; to++)
                    weights[from, to] = WorthOfTurn(graph.Turn(entries[from], exits[to]), kind, unit, granularity);
            }

            var entryOf = matching.Heaviest(weights);
            for (var to = 0; to < exits.Length; to++)
            {
                var turn = graph.Turn(entries[entryOf[to]], exits[to]);
                for (var wavelength = unit; wavelength < unit + granularity; wavelength++)
                    arcs.Add(multipliers.Within(wavelength, kind, turn));
            }
        }
    }

    /// <summary>The multipliers of a turn, over some neighbouring wavelengths.</summary>
    private long WorthOfTurn(int turn, SwitchKind kind, int first, int count)
    {
        var worth = 0L;
        for (var wavelength = first; wavelength < first + count; wavelength++)
            worth += multipliers.Values[multipliers.Within(wavelength, kind, turn)];
        return worth;
    }
}
