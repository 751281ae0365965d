using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Finds room under fixed switches. A waiting tenant takes the place where it evicts the least weight, and grows heavier, so those that
/// are hard to place end up staying and the easy ones go round them.
/// </summary>
internal sealed class Ejection(SwitchProblem problem, Dice dice)
{
    /// <summary>A tenant's weight at the start, and what it gains each time that it has to evict.</summary>
    private const int Gain = 1024;

    /// <summary>
    /// The hops that cost as much as evicting a tenant of mean weight. Cheaper hops let routes sprawl and fill the links.
    /// </summary>
    private const int HopsPerEviction = 4;

    /// <summary>The steps, for each tenant, after which gains and blame are halved.</summary>
    private const int HalfLife = 10;

    private readonly Insertion insertion = new(problem);
    private long[] weights = [];
    private long totalWeight;

    public long Work => insertion.Work;

    public long Steps { get; private set; }

    /// <summary>By node, how many tenants its switch has lately had evicted.</summary>
    public double[] Blame { get; } = new double[problem.Fabric.Exits.Length];

    /// <summary>Gives each waiting tenant a place if there is one, in order of set-up, and evicts nobody.</summary>
    public void Fill(Layout layout)
    {
        Weigh(layout);
        int[] waiting = [.. layout.Waiting.Order()];
        layout.Waiting.Clear();
        foreach (var tenant in waiting)
        {
            var piece = insertion.Find(layout, tenant, weights, hop: 1, firstFit: true, ref dice);
            if (insertion.Victims.Count == 0)
                layout.Pieces[tenant] = piece;
            else
                layout.Waiting.Add(tenant);
        }
    }

    /// <summary>Starts afresh, with every tenant as light as any other.</summary>
    public void Weigh(Layout layout) =>
        (weights, totalWeight) = ([.. layout.Pieces.Select(_ => (long)Gain)], (long)Gain * layout.Pieces.Length);

    /// <summary>
    /// Goes on until nobody waits, or so many steps bring no new low. Gives the mean number that waited over those steps, which says how
    /// near the switches are to carrying everything.
    /// </summary>
    public double Settle(Layout layout, int patience, SearchControl control)
    {
        var (low, since, sum) = (layout.Waiting.Count, 0, 0L);
        while (layout.Waiting.Count > 0 && since < patience && !(Steps % 16 == 0 && control.ShouldStop))
        {
            Step(layout, onlyIfHeavier: false);
            (low, since, sum) = layout.Waiting.Count < low ? (layout.Waiting.Count, 0, 0) : (low, since + 1, sum + layout.Waiting.Count);
        }
        return since == 0 ? layout.Waiting.Count : (double)sum / since;
    }

    /// <param name="onlyIfHeavier">For where not everything can fit: a tenant stays out until it outweighs those in its way.</param>
    public void Step(Layout layout, bool onlyIfHeavier)
    {
        var place = dice.Next(layout.Waiting.Count);
        var tenant = layout.Waiting[place];
        var hop = totalWeight / weights.Length / HopsPerEviction;
        var piece = insertion.Find(layout, tenant, weights, hop, firstFit: false, ref dice);
        if (!onlyIfHeavier || insertion.Victims.Sum(victim => weights[victim.Tenant]) <= weights[tenant])
        {
            layout.Waiting[place] = layout.Waiting[^1];
            layout.Waiting.RemoveAt(layout.Waiting.Count - 1);
            foreach (var (victim, width, node) in insertion.Victims)
            {
                if (!layout.Pieces[victim]!.SharesUnit(piece.Wavelengths, problem.Fabric.Finer(width)))
                    Blame[node]++;
                layout.Evict(victim);
            }
            layout.Pieces[tenant] = piece;
        }
        if (insertion.Victims.Count > 0)
            (weights[tenant], totalWeight) = (weights[tenant] + Gain, totalWeight + Gain);
        if (++Steps % ((long)HalfLife * weights.Length) == 0)
            Forget();
    }

    private void Forget()
    {
        for (var tenant = 0; tenant < weights.Length; tenant++)
            weights[tenant] = (weights[tenant] + Gain) / 2;
        totalWeight = weights.Sum();
        for (var node = 0; node < Blame.Length; node++)
            Blame[node] /= 2;
    }
}
