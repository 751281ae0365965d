namespace Simulator.Studies;

/// <summary>Two measures, each from 0 to 1, of how far demands coincide in time.</summary>
internal static class Simultaneity
{
    /// <summary>Kuri's τ (5.9): the share of all lightpath-hours in which at least two demands are active.</summary>
    public static double Correlation(Window[] windows, int[] lightpaths)
    {
        var times = new long[2 * windows.Length];
        var loadChanges = new int[2 * windows.Length];
        foreach (var (index, window) in windows.Index())
        {
            times[2 * index] = window.Start.Milliseconds;
            loadChanges[2 * index] = lightpaths[index];
            times[2 * index + 1] = window.End.Milliseconds;
            loadChanges[2 * index + 1] = -lightpaths[index];
        }
        Array.Sort(times, loadChanges);

        var activeDemands = 0;
        var load = 0L;
        var heldTogether = Int128.Zero;
        var heldInAll = Int128.Zero;
        for (var step = 1; step < times.Length; step++)
        {
            activeDemands += Math.Sign(loadChanges[step - 1]);
            load += loadChanges[step - 1];
            var held = (Int128)load * (times[step] - times[step - 1]);
            heldInAll += held;
            if (activeDemands > 1)
                heldTogether += held;
        }
        return heldInAll == 0 ? 0 : (double)heldTogether / (double)heldInAll;
    }

    /// <summary>The share of all pairs of demands whose windows overlap.</summary>
    public static double Overlap(Window[] windows)
    {
        var starts = Array.ConvertAll(windows, each => each.Start.Milliseconds);
        var ends = Array.ConvertAll(windows, each => each.End.Milliseconds);
        Array.Sort(starts);
        Array.Sort(ends);

        // Each window overlaps those that started before it and have not ended.
        var overlapping = 0L;
        var ended = 0;
        for (var started = 0; started < starts.Length; started++)
        {
            while (ends[ended] <= starts[started])
                ended++;
            overlapping += started - ended;
        }
        var pairs = windows.Length * (windows.Length - 1.0) / 2;
        return pairs > 0 ? overlapping / pairs : 0;
    }

    public static (double Correlation, double Overlap) Of(IReadOnlyList<Demand> demands)
    {
        Window[] windows = [.. demands.Select(demand => demand.Window)];
        int[] lightpaths = [.. demands.Select(demand => demand.Lightpaths)];
        return (Correlation(windows, lightpaths), Overlap(windows));
    }
}
