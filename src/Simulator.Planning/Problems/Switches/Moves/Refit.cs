using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Changes the switches of a layout, and evicts what they can no longer carry.</summary>
internal sealed class Refit(SwitchProblem problem, Dice dice)
{
    /// <summary>The sites drawn for each downgrade, of which the one that loses least for what it saves is taken.</summary>
    private const int Draws = 3;

    private const int TriesToSpend = 4;

    private readonly Fabric fabric = problem.Fabric;
    private readonly int[][] sites = problem.Sites;

    public long Work { get; private set; }

    /// <summary>The fewest ports that a downgrade can save.</summary>
    public long SmallestStep => sites.Min(site => site.Length) * Saving(fabric.Finer(fabric.Wavelengths));

    /// <summary>Downgrades whatever loses nothing by it.</summary>
    public void Shed(Layout layout)
    {
        foreach (var site in sites)
        {
            while (layout.Widths[site[0]] < fabric.Wavelengths && Lost(layout, site) is [] none)
                layout.Downgrade(site, none);
        }
    }

    /// <summary>Upgrades a node that causes evictions, and pays for that elsewhere.</summary>
    public void Swap(Layout layout, long ceiling, double[] blame)
    {
        var node = Culprit(layout, blame);
        var (ends, width) = UpgradeOf(layout, node);
        layout.Upgrade(ends, width);
        Meet(layout, ceiling, blame, spared: problem.Options.MixedNodes ? -1 : node);
    }

    /// <summary>Downgrades until the ports are within a ceiling, and then spends what is left below it.</summary>
    public void Meet(Layout layout, long ceiling, double[] blame, int spared = -1)
    {
        while (layout.Ports > ceiling)
        {
            var fine = sites.Where(site => layout.Widths[site[0]] < fabric.Wavelengths).ToList();
            if (fine.Count > 1)
                fine.RemoveAll(site => fabric.Tail(site[0]) == spared);
            var (site, lost) = Enumerable.Range(0, dice.Next(Draws) + 1)
                .Select(_ => fine[dice.Next(fine.Count)])
                .Select(site => (Site: site, Lost: Lost(layout, site)))
                .MinBy(each => (double)each.Lost.Count / (each.Site.Length * Saving(layout.Widths[each.Site[0]])));
            layout.Downgrade(site, lost);
        }
        for (var tries = 0; tries < TriesToSpend && layout.Waiting.Count > 0; tries++)
        {
            var (ends, width) = UpgradeOf(layout, Culprit(layout, blame));
            if (layout.Ports + ends.Length * Saving(width) <= ceiling)
                layout.Upgrade(ends, width);
        }
    }

    /// <summary>The ports that one end saves by going from this width to the next coarser.</summary>
    private long Saving(int width) => fabric.Wavelengths / width - fabric.Wavelengths / fabric.Coarser(width);

    private List<int> Lost(Layout layout, int[] site)
    {
        Work += 20L * layout.Pieces.Length + 10L * fabric.Turns;
        return layout.LostByDowngrading(site);
    }

    /// <summary>A node's coarsest ends, and the next width up for them. One end alone would seldom free a turn.</summary>
    private (int[] Ends, int Width) UpgradeOf(Layout layout, int node)
    {
        var width = fabric.Exits[node].Max(end => layout.Widths[end]);
        return ([.. fabric.Exits[node].Where(end => layout.Widths[end] == width)], fabric.Finer(width));
    }

    /// <summary>
    /// A node that can be upgraded, drawn by its blame for each port that this would take. There is one below any ceiling.
    /// </summary>
    private int Culprit(Layout layout, double[] blame)
    {
        var (chosen, sum) = (-1, 0.0);
        for (var node = 0; node < blame.Length; node++)
        {
            if (!fabric.Exits[node].Any(end => layout.Widths[end] > 1))
                continue;
            var (ends, width) = UpgradeOf(layout, node);
            var odds = (1 + blame[node]) / (ends.Length * Saving(width));
            if (dice.NextDouble() * (sum += odds) <= odds)
                chosen = node;
        }
        return chosen;
    }
}
