using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Time cut into buckets with equally many set-ups, so that a typical window touches about two. Windows that overlap
/// share a bucket, which lets a search for overlaps look at a few short lists however long the horizon is.
/// </summary>
internal sealed class TimeBuckets
{
    private const int FewestSetUps = 32;

    /// <summary>Where each bucket but the first starts.</summary>
    private readonly SortedTimes edges;

    public TimeBuckets(IReadOnlyList<Demand> demands, int mostBuckets)
    {
        var setUps = SortedTimes.SetUpsOf(demands);
        var inAllWindows = demands.Sum(demand => (long)setUps.CountIn(demand.Window));
        var inTypicalWindow = (int)(inAllWindows / Math.Max(1, setUps.Count));
        var fewestToFit = setUps.Count / Math.Max(1, mostBuckets) + 1;
        var size = Math.Max(FewestSetUps, Math.Max(inTypicalWindow, fewestToFit));

        var starts = Enumerable.Range(0, setUps.Count).Where(rank => rank % size == 0).Select(rank => setUps[rank]);
        edges = new SortedTimes(starts.Distinct().Skip(1));
    }

    public int Count => edges.Count + 1;

    public IndexRange TouchedBy(Window window)
    {
        var first = edges.CountUpTo(window.Start);
        var last = edges.CountBefore(window.End);
        return new IndexRange(first, last - first + 1);
    }
}
