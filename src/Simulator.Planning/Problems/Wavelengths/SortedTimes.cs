namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>Some instants in rising order, which may repeat.</summary>
internal sealed class SortedTimes
{
    private readonly long[] times;

    public SortedTimes(IEnumerable<Instant> instants)
    {
        times = [.. instants.Select(instant => instant.Milliseconds)];
        Array.Sort(times);
    }

    public int Count => times.Length;

    public Instant this[int rank] => new(times[rank]);

    /// <summary>The instants at which some demands take their channels.</summary>
    public static SortedTimes SetUpsOf(IEnumerable<Demand> demands) =>
        new(demands.Select(demand => demand.Window.Start));

    public int CountIn(Window window) => CountBefore(window.End) - CountBefore(window.Start);

    public int CountUpTo(Instant instant) => CountBefore(Window.At(instant).End);

    public int CountBefore(Instant instant)
    {
        var low = 0;
        var high = times.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (times[middle] < instant.Milliseconds)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
