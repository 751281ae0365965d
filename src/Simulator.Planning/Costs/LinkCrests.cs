namespace Simulator.Planning.Costs;

/// <summary>A load that may come on some links for a window.</summary>
internal readonly record struct PossibleLoad(Window Window, int Size, Link[] Links);

/// <summary>
/// Each link's own crests, among just the loads that may come on it, all found in one pass. So a link has few crests,
/// however fine the times are. <see cref="Crests"/>, for one link at a time, is its plain twin.
/// </summary>
internal sealed class LinkCrests
{
    public LinkCrests(int links, IReadOnlyList<PossibleLoad> loads)
    {
        Counts = new int[links];
        MostLoad = new long[links];
        FirstRuns = new int[loads.Count + 1];
        for (var index = 0; index < loads.Count; index++)
            FirstRuns[index + 1] = checked(FirstRuns[index] + loads[index].Links.Length);
        Runs = new IndexRange[FirstRuns[^1]];
        Sweep(loads);
    }

    /// <summary>The number of crests on each link.</summary>
    public int[] Counts { get; }

    /// <summary>Each link's peak if every load came.</summary>
    public long[] MostLoad { get; }

    /// <summary>For each load in turn, the crests that it covers on each of its links.</summary>
    public IndexRange[] Runs { get; }

    /// <summary>Where each load's runs start.</summary>
    public int[] FirstRuns { get; }

    /// <summary>Keeps one crest in every so many.</summary>
    public void Thin(int stride)
    {
        foreach (ref var count in Counts.AsSpan())
            count = Kept(count);
        foreach (ref var run in Runs.AsSpan())
            run = new IndexRange(Kept(run.First), Kept(run.End) - Kept(run.First));

        int Kept(int crests) => (crests + stride - 1) / stride;
    }

    private void Sweep(IReadOnlyList<PossibleLoad> loads)
    {
        var timeline = Timeline.Of(loads.Select(load => load.Window));
        var isRising = new bool[Counts.Length];
        var totals = new long[Counts.Length];
        for (var step = 0; step < timeline.Count; step++)
        {
            var owner = timeline.OwnerOf(step);
            var starts = timeline.IsStart(step);
            var (_, size, links) = loads[owner];
            var runs = Runs.AsSpan(FirstRuns[owner], links.Length);
            for (var place = 0; place < links.Length; place++)
            {
                var link = links[place].Index;
                if (starts)
                {
                    totals[link] += size;
                    MostLoad[link] = Math.Max(MostLoad[link], totals[link]);
                    runs[place] = new IndexRange(Counts[link], Length: 0);
                }
                else
                {
                    totals[link] -= size;
                    Counts[link] += isRising[link] ? 1 : 0;
                    runs[place] = runs[place] with { Length = Counts[link] - runs[place].First };
                }
                isRising[link] = starts;
            }
        }
    }
}
