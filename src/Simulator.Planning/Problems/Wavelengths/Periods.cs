namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Time cut into periods with equally many set-ups, so that a typical window touches about two. Windows that overlap share a period,
/// which lets a search for overlaps look at a few short lists however long the horizon is.
/// </summary>
internal sealed class Periods
{
    private const int FewestSetUps = 32;

    /// <summary>Where each period but the first starts.</summary>
    private readonly long[] edges;

    public Periods(IReadOnlyList<Demand> demands, int most)
    {
        long[] setUps = [.. demands.Select(demand => demand.Window.Start.Milliseconds)];
        Array.Sort(setUps);
        var spanned = demands.Sum(demand => (long)Before(setUps, demand.Window.End) - Before(setUps, demand.Window.Start));
        var size = Math.Max(Math.Max(FewestSetUps, spanned / Math.Max(1, setUps.Length)), setUps.Length / Math.Max(1, most) + 1);
        edges = [.. setUps.Where((_, rank) => rank % size == 0).Distinct().Skip(1)];
    }

    public int Count => edges.Length + 1;

    public (int First, int Last) Of(Window window) =>
        (Before(edges, new Instant(window.Start.Milliseconds + 1)), Before(edges, window.End));

    /// <summary>How many of some rising times lie before an instant.</summary>
    public static int Before(long[] times, Instant instant)
    {
        var (low, high) = (0, times.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = times[middle] < instant.Milliseconds ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
