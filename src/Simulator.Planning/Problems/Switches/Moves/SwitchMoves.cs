namespace Simulator.Planning.Problems.Switches;

/// <summary>Changes the switches of a trial, and evicts what they can no longer carry.</summary>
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
    private readonly DowngradeLosses losses = new(problem.Graph, problem.DropsWhole);

    public long Work { get; private set; }

    /// <summary>The fewest ports that a downgrade can save.</summary>
    public long SmallestSaving => sites.Min(site => site.Length) * PortsAboveNext(grid.Finer(grid.Coarsest));

    /// <summary>Downgrades whatever loses no circuit by it.</summary>
    public void DowngradeWithoutLoss(TrialDesign trial)
    {
        foreach (var site in sites)
        {
            while (trial.Switches.CanDowngrade(site))
            {
                var lost = FindLost(trial, site);
                if (lost.Count > 0)
                    break;
                trial.Downgrade(site, lost);
            }
        }
    }

    /// <summary>Upgrades a node that causes evictions, and pays for that elsewhere.</summary>
    /// <param name="blame">By node, the evictions that it has caused.</param>
    public void Swap(TrialDesign trial, long ceiling, double[] blame)
    {
        var ends = DrawUpgrade(trial.Switches, blame);
        trial.Upgrade(ends);

        // A mixed node may pay with other ends of its own. Any other would only undo the upgrade.
        int? sparedNode = problem.Options.MixedNodes ? null : graph.Tail(ends[0]);
        MeetCeiling(trial, ceiling, blame, sparedNode);
    }

    /// <summary>Downgrades until the ports are within a ceiling, and then spends what is left below it.</summary>
    public void MeetCeiling(TrialDesign trial, long ceiling, double[] blame, int? sparedNode = null)
    {
        while (trial.Switches.Ports > ceiling)
            DowngradeOne(trial, sparedNode);

        for (var tried = 0; tried < TriesToSpend && trial.Waiting.Count > 0; tried++)
        {
            var ends = DrawUpgrade(trial.Switches, blame);
            if (trial.Switches.Ports + PortsOfUpgrade(trial.Switches, ends) <= ceiling)
                trial.Upgrade(ends);
        }
    }

    /// <summary>Of a few sites that are drawn, downgrades the one that loses least for what it saves.</summary>
    private void DowngradeOne(TrialDesign trial, int? sparedNode)
    {
        var candidates = sites.Where(trial.Switches.CanDowngrade).ToList();
        if (candidates.Count > 1)
            candidates.RemoveAll(site => graph.Tail(site[0]) == sparedNode);

        var drawn = new (int[] Site, List<int> Lost, double LostPerPort)[1 + dice.Next(MostDraws)];
        for (var draw = 0; draw < drawn.Length; draw++)
        {
            var site = candidates[dice.Next(candidates.Count)];
            var lost = FindLost(trial, site);
            var saving = site.Length * PortsAboveNext(trial.Switches.At(site));
            drawn[draw] = (site, lost, (double)lost.Count / saving);
        }

        var best = drawn.MinBy(each => each.LostPerPort);
        trial.Downgrade(best.Site, best.Lost);
    }

    /// <summary>
    /// The coarsest ends of a node, since one end alone would seldom free a turn. The node is drawn by its blame for
    /// each port that their upgrade takes. Below any ceiling there is one that can be upgraded.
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

    private List<int> FindLost(TrialDesign trial, int[] site)
    {
        Work += WorkPerPart * trial.Parts.Length + WorkPerTurn * graph.TurnCount;
        return losses.Of(trial, site);
    }

    private long PortsOfUpgrade(SwitchChoice switches, int[] ends) =>
        ends.Length * PortsAboveNext(grid.Finer(switches.At(ends)));

    /// <summary>The ports that one end has at a granularity, beyond those at the next coarser.</summary>
    private long PortsAboveNext(int granularity) => grid.Ports(granularity) - grid.Ports(grid.Coarser(granularity));
}
