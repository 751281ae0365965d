namespace Simulator.Planning.Problems.Switches;

/// <summary>Changes the switches of a draft, and evicts what they can no longer carry.</summary>
internal sealed class SwitchMoves(SwitchProblem problem, Dice dice)
{
    /// <summary>The most sites that are drawn for one downgrade.</summary>
    private const int MostDraws = 3;

    /// <summary>The upgrades that are drawn for the ports left below a ceiling.</summary>
    private const int TriesToSpend = 4;

    // Work is counted in array cells touched, roughly.
    private const long WorkPerPart = 20;
    private const long WorkPerTurn = 10;

    private readonly TurnGraph graph = problem.Graph;
    private readonly BandGrid grid = problem.Grid;
    private readonly int[][] sites = problem.Sites();
    private readonly DowngradeLosses losses = new(problem.Graph);

    public long Work { get; private set; }

    /// <summary>The fewest ports that a downgrade can save.</summary>
    public long SmallestSaving => sites.Min(site => site.Length) * PortsAboveNext(grid.Finer(grid.Coarsest));

    /// <summary>Downgrades whatever loses no circuit by it.</summary>
    public void DowngradeWithoutLoss(DesignDraft draft)
    {
        foreach (var site in sites)
        {
            while (draft.Switches.CanDowngrade(site))
            {
                var lost = FindLost(draft, site);
                if (lost.Count > 0)
                    break;
                draft.Downgrade(site, lost);
            }
        }
    }

    /// <summary>Upgrades a node that causes evictions, and pays for that elsewhere.</summary>
    /// <param name="blame">By node, the evictions that it has caused.</param>
    public void Swap(DesignDraft draft, long ceiling, double[] blame)
    {
        var ends = DrawUpgrade(draft.Switches, blame);
        draft.Upgrade(ends);

        // A mixed node may pay with other ends of its own. Any other would only undo the upgrade.
        int? sparedNode = problem.Options.MixedNodes ? null : graph.Tail(ends[0]);
        MeetCeiling(draft, ceiling, blame, sparedNode);
    }

    /// <summary>Downgrades until the ports are within a ceiling, and then spends what is left below it.</summary>
    public void MeetCeiling(DesignDraft draft, long ceiling, double[] blame, int? sparedNode = null)
    {
        while (draft.Switches.Ports > ceiling)
            DowngradeOne(draft, sparedNode);

        for (var tried = 0; tried < TriesToSpend && draft.Waiting.Count > 0; tried++)
        {
            var ends = DrawUpgrade(draft.Switches, blame);
            if (draft.Switches.Ports + PortsOfUpgrade(draft.Switches, ends) <= ceiling)
                draft.Upgrade(ends);
        }
    }

    /// <summary>Of a few sites that are drawn, downgrades the one that loses least for what it saves.</summary>
    private void DowngradeOne(DesignDraft draft, int? sparedNode)
    {
        var candidates = sites.Where(draft.Switches.CanDowngrade).ToList();
        if (candidates.Count > 1)
            candidates.RemoveAll(site => graph.Tail(site[0]) == sparedNode);

        var drawn = new (int[] Site, List<int> Lost, double LostPerPort)[1 + dice.Next(MostDraws)];
        for (var draw = 0; draw < drawn.Length; draw++)
        {
            var site = candidates[dice.Next(candidates.Count)];
            var lost = FindLost(draft, site);
            var saving = site.Length * PortsAboveNext(draft.Switches.At(site));
            drawn[draw] = (site, lost, (double)lost.Count / saving);
        }

        var best = drawn.MinBy(each => each.LostPerPort);
        draft.Downgrade(best.Site, best.Lost);
    }

    /// <summary>
    /// The coarsest ends of a node, since one end alone would seldom free a turn. The node is drawn by its blame for each
    /// port that their upgrade takes. Below any ceiling there is one that can be upgraded.
    /// </summary>
    private int[] DrawUpgrade(SwitchChoice switches, double[] blame)
    {
        int[] chosen = [];
        var totalOdds = 0.0;
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var ends = CoarsestEnds(switches, node);
            if (ends.Length == 0 || !switches.CanUpgrade(ends))
                continue;

            // Each node replaces the choice by its share of the odds so far, which draws in one pass.
            var odds = (1 + blame[node]) / PortsOfUpgrade(switches, ends);
            totalOdds += odds;
            if (dice.NextDouble() * totalOdds <= odds)
                chosen = ends;
        }
        return chosen;
    }

    private int[] CoarsestEnds(SwitchChoice switches, int node)
    {
        var coarsest = BandGrid.Finest;
        foreach (var end in graph.Exits[node])
            coarsest = Math.Max(coarsest, switches[end]);
        return Array.FindAll(graph.Exits[node], end => switches[end] == coarsest);
    }

    private List<int> FindLost(DesignDraft draft, int[] site)
    {
        Work += WorkPerPart * draft.Parts.Length + WorkPerTurn * graph.TurnCount;
        return losses.Of(draft, site);
    }

    private long PortsOfUpgrade(SwitchChoice switches, int[] ends) => ends.Length * PortsAboveNext(grid.Finer(switches.At(ends)));

    /// <summary>The ports that one end has at a granularity, beyond those at the next coarser.</summary>
    private long PortsAboveNext(int granularity) => grid.Ports(granularity) - grid.Ports(grid.Coarser(granularity));
}
