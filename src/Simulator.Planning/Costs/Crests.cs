namespace Simulator.Planning.Costs;

/// <summary>The crests of some loads, in order of time. Each of their windows covers one run of them.</summary>
internal sealed class Crests
{
    private readonly Crest[] crests;
    private readonly Instant[] instants;

    public Crests(IReadOnlyList<(Window Window, int Size)> loads)
    {
        var timeline = Timeline.Of(loads.Select(load => load.Window));
        var found = new List<Crest>();
        var total = 0;
        for (var step = 0; step < timeline.Count; step++)
        {
            var size = loads[timeline.OwnerOf(step)].Size;
            total += timeline.IsStart(step) ? size : -size;
            if (timeline.IsCrest(step))
                found.Add(new Crest(timeline.TimeOf(step), total));
        }

        crests = [.. found];
        instants = Array.ConvertAll(crests, crest => crest.At);
    }

    public IReadOnlyList<Crest> All => crests;

    /// <summary>The most that the loads add up to at one instant.</summary>
    public int HighestLoad => crests.Length == 0 ? 0 : crests.Max(crest => crest.Load);

    /// <summary>For a caller that wants only the instants. Each load is the number of windows.</summary>
    public static Crests Of(IEnumerable<Window> windows) => new([.. windows.Select(window => (window, 1))]);

    /// <summary>The crests that lie in a window.</summary>
    public IndexRange In(Window window)
    {
        var first = CountBefore(window.Start);
        return new IndexRange(first, CountBefore(window.End) - first);
    }

    private int CountBefore(Instant instant)
    {
        var place = Array.BinarySearch(instants, instant);
        return place < 0 ? ~place : place;
    }
}
