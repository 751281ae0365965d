using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>The peak of some holds under the single failure that loads them most, by a sweep over their starts and ends.</summary>
internal sealed class LoadSweep
{
    [ThreadStatic]
    private static LoadSweep? scratch;

    private readonly List<(int Lightpaths, int[]? CalledOnBy)> loads = [];
    private readonly List<long> times = [];
    private readonly List<int> owners = [];
    private int[] underFailure = [];
    private int failures;

    /// <param name="calledOnBy">
    /// Counts only these failures, as a shared backup does when it asks what it would be added to. Null counts all.
    /// </param>
    /// <returns>The peak inside the window, and the first instant at which it is reached.</returns>
    public static (int Load, Instant At) WorstCase(HoldList some, HoldList others, Window window, int[]? calledOnBy = null)
    {
        var sweep = scratch ??= new LoadSweep();
        sweep.Clear();
        sweep.Take(some, window, calledOnBy);
        sweep.Take(others, window, calledOnBy);
        return sweep.Run(window, calledOnBy);
    }

    private void Clear()
    {
        loads.Clear();
        times.Clear();
        owners.Clear();
        failures = 0;
    }

    private void Take(HoldList holds, Window window, int[]? calledOnBy)
    {
        var failureBits = Hold.BitsOf(calledOnBy);
        foreach (ref readonly var hold in holds.Overlapping(window))
        {
            if (!hold.Excludes(calledOnBy, failureBits))
                continue;
            foreach (var failure in hold.CalledOnBy ?? [])
                failures = Math.Max(failures, failure + 1);

            // Times are doubled, and a start is odd, so that at one instant the ends sort first.
            times.AddRange(2 * Instant.Max(hold.Window.Start, window.Start).Milliseconds + 1, 2 * hold.Window.End.Milliseconds);
            owners.AddRange(loads.Count, loads.Count);
            loads.Add((hold.Lightpaths, hold.CalledOnBy));
        }
    }

    private (int Load, Instant At) Run(Window window, int[]? counted)
    {
        if (underFailure.Length < failures)
            underFailure = new int[2 * failures]; // Every sweep leaves it at zero.
        var sorted = CollectionsMarshal.AsSpan(times);
        sorted.Sort(CollectionsMarshal.AsSpan(owners));

        var (always, worst) = (0, (Load: 0, At: window.Start));
        for (var step = 0; step < sorted.Length; step++)
        {
            var (lightpaths, calledOnBy) = loads[owners[step]];
            var starts = (sorted[step] & 1) == 1;
            always += calledOnBy is null ? (starts ? lightpaths : -lightpaths) : 0;
            foreach (var failure in calledOnBy ?? [])
                underFailure[failure] += starts ? lightpaths : -lightpaths;

            var isCrest = starts && (sorted[step + 1] & 1) == 0;
            if (isCrest && always + Highest(counted) is var load && load > worst.Load)
                worst = (load, new Instant(sorted[step] >> 1));
        }
        return worst;
    }

    private int Highest(int[]? counted)
    {
        var highest = 0;
        for (var index = 0; index < (counted?.Length ?? failures); index++)
        {
            var failure = counted?[index] ?? index;
            highest = Math.Max(highest, failure < failures ? underFailure[failure] : 0);
        }
        return highest;
    }
}
