namespace Simulator.Model;

/// <summary>A way, with what it takes to tell quickly whether it may have the same channel as another.</summary>
internal sealed class ChannelHolder(WayInUse use, Network network)
{
    private readonly Window window = use.Demand.Window;

    /// <summary>The failures that a shared backup waits for. Null for a way that is always in use.</summary>
    private readonly int[]? calledOnBy =
        use.IsSharedBackup ? network.Failures.Hitting(use.Circuit.Working.Route) : null;

    private Demand Demand => use.Demand;

    /// <summary>
    /// Joins the holders of a channel, and drops those that have ended. None of them starts later than it.
    /// </summary>
    /// <returns>The demands of those that can be in use at once with it. Null if there are none.</returns>
    public List<Demand>? Join(List<ChannelHolder> holders)
    {
        List<Demand>? clashing = null;
        var kept = 0;
        for (var place = 0; place < holders.Count; place++)
        {
            var earlier = holders[place];
            if (!earlier.window.Overlaps(window))
                continue;

            holders[kept] = earlier;
            kept++;
            if (MayShareWith(earlier))
                continue;

            clashing ??= [];
            clashing.Add(earlier.Demand);
        }
        holders.RemoveRange(kept, holders.Count - kept);
        holders.Add(this);
        return clashing;
    }

    private bool MayShareWith(ChannelHolder other) =>
        calledOnBy is not null && other.calledOnBy is not null && !calledOnBy.AsSpan().ContainsAny(other.calledOnBy);
}
