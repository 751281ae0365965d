using System.Runtime.InteropServices;

namespace Simulator.Formats;

/// <summary>
/// Samples in any order, kept as runs of evenly spaced times with one need. A measured need seldom changes,
/// so the runs number about as many as the demands that they will make, however long the file is.
/// </summary>
internal sealed class SampleRuns
{
    private readonly List<Run> runs = [];
    private (long Time, int Need)? latest;

    /// <summary>Of several samples in a row at one time, the highest is kept. Returns false for all but the first.</summary>
    public bool Add(long time, int need)
    {
        if (latest is var (lastTime, lastNeed) && lastTime == time)
        {
            latest = (time, Math.Max(need, lastNeed));
            return false;
        }
        Flush();
        latest = (time, need);
        return true;
    }

    /// <summary>Each time once, in order, with its highest need.</summary>
    public List<(long Time, int Need)> InOrder()
    {
        Flush();
        var highest = new Dictionary<long, int>();
        foreach (var run in runs)
        {
            for (var index = 0; index < run.Count; index++)
            {
                ref var need = ref CollectionsMarshal.GetValueRefOrAddDefault(highest, run.First + index * run.Gap, out _);
                need = Math.Max(need, run.Need);
            }
        }
        List<(long Time, int Need)> samples = [.. highest.Select(each => (each.Key, each.Value))];
        samples.Sort();
        return samples;
    }

    private void Flush()
    {
        if (latest is not var (time, need))
            return;
        latest = null;
        if (runs is [.., var last] && last.Need == need && (last.Count == 1 || time == last.First + last.Count * last.Gap))
            runs[^1] = last with { Gap = (time - last.First) / last.Count, Count = last.Count + 1 };
        else
            runs.Add(new Run(time, 0, 1, need));
    }

    private readonly record struct Run(long First, long Gap, int Count, int Need);
}
