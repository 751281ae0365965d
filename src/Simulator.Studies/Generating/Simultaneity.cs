namespace Simulator.Studies;

/// <summary>Two measures, each from 0 to 1, of how far demands coincide in time.</summary>
internal static class Simultaneity
{
    /// <summary>Kuri's τ (5.9): the share of all lightpath-hours during which at least two demands are active.</summary>
    public static double Correlation(Window[] windows, int[] lightpaths)
    {
        var (times, changes) = (new long[2 * windows.Length], new int[2 * windows.Length]);
        foreach (var (index, window) in windows.Index())
        {
            (times[2 * index], changes[2 * index]) = (window.Start.Milliseconds, lightpaths[index]);
            (times[2 * index + 1], changes[2 * index + 1]) = (window.End.Milliseconds, -lightpaths[index]);
        }
        Array.Sort(times, changes);

        var (demands, load, together, all) = (0, 0L, Int128.Zero, Int128.Zero);
        for (var step = 1; step < times.Length; step++)
        {
            (demands, load) = (demands + Math.Sign(changes[step - 1]), load + changes[step - 1]);
            var held = (Int128)load * (times[step] - times[step - 1]);
            (together, all) = (together + (demands > 1 ? held : 0), all + held);
        }
        return all == 0 ? 0 : (double)together / (double)all;
    }

    /// <summary>The share of all pairs of demands whose windows overlap.</summary>
    public static double Overlap(Window[] windows)
    {
        var starts = Array.ConvertAll(windows, each => each.Start.Milliseconds);
        var ends = Array.ConvertAll(windows, each => each.End.Milliseconds);
        Array.Sort(starts);
        Array.Sort(ends);

        // Each window overlaps those that started before it and have not ended.
        var (overlapping, ended) = (0L, 0);
        for (var started = 0; started < starts.Length; started++)
        {
            while (ends[ended] <= starts[started])
                ended++;
            overlapping += started - ended;
        }
        return windows.Length < 2 ? 0 : overlapping / (windows.Length * (windows.Length - 1.0) / 2);
    }

    public static (double Correlation, double Overlap) Of(IReadOnlyList<Demand> demands)
    {
        Window[] windows = [.. demands.Select(demand => demand.Window)];
        return (Correlation(windows, [.. demands.Select(demand => demand.Lightpaths)]), Overlap(windows));
    }
}
