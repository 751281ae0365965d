using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's subproblem 1 (Table 3-1): each demand alone takes its cheapest lightpaths, those on one wavelength sharing
/// no link. Limits on routes are left out, which can only lower the bound.
/// </summary>
internal sealed class PathSubproblem(SwitchProblem problem, Multipliers multipliers)
{
    private readonly TurnGraph graph = problem.Graph;

    /// <summary>By wavelength. Only those in <see cref="layersInUse"/> hold paths of the demand in hand.</summary>
    private readonly DisjointPaths?[] layers = new DisjointPaths[problem.Grid.Wavelengths];
    private readonly HashSet<int> layersInUse = [];

    /// <summary>
    /// Each layer's next path, by its cost. Until the path is found, that is only a bound on its cost.
    /// </summary>
    private readonly PriorityQueue<(int Wavelength, bool IsFound), long> offers = new();

    /// <summary>Adds one to the subgradient for each arc that a lightpath of the demand uses.</summary>
    public void Solve(SwitchDemand demand, LayerCosts[] costs, int[] subgradient)
    {
        offers.Clear();
        layersInUse.Clear();
        for (var wavelength = 0; wavelength < costs.Length; wavelength++)
            offers.Enqueue((wavelength, IsFound: false), costs[wavelength].Least(demand));

        // A layer's next path costs no less than its last, so it is sought only once that cost is the lowest on offer.
        var taken = 0;
        while (taken < demand.Width && offers.TryDequeue(out var offer, out var offered) && offered < TurnSearch.Closed)
        {
            var paths = UseLayer(offer.Wavelength);
            var cost = offer.IsFound ? offered : paths.FindNext(demand, costs[offer.Wavelength]);
            if (cost == offered)
            {
                paths.TakeNext();
                taken++;
            }
            offers.Enqueue((offer.Wavelength, IsFound: cost > offered), cost);
        }

        foreach (var wavelength in layersInUse)
            CountArcs(wavelength, costs[wavelength], subgradient);
    }

    private DisjointPaths UseLayer(int wavelength)
    {
        var paths = layers[wavelength] ?? new DisjointPaths(graph);
        layers[wavelength] = paths;
        if (layersInUse.Add(wavelength))
            paths.Clear();
        return paths;
    }

    private void CountArcs(int wavelength, LayerCosts costs, int[] subgradient)
    {
        var paths = layers[wavelength]!;
        for (var link = 0; link < graph.LinkCount; link++)
        {
            if (!paths.Uses(link))
                continue;

            subgradient[multipliers.Along(wavelength, link)]++;
            if (paths.TurnAfter(link) is not { } turn)
                continue;

            var kind = costs.CheapestKind(turn);
            subgradient[multipliers.Into(wavelength, kind, link)]++;
            subgradient[multipliers.OutOf(wavelength, kind, graph.Leaving[turn])]++;
            if (kind != SwitchKind.Wavelength)
                subgradient[multipliers.Within(wavelength, kind, turn)]++;
        }
    }
}
