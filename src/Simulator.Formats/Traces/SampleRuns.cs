namespace Simulator.Formats;

/// <summary>
/// Samples in any order, kept as runs of evenly spaced times with one need. A measured need seldom changes,
/// so the runs number about as many as the demands that they will make, however long the file is.
/// </summary>
internal sealed class SampleRuns
{
    private readonly List<Run> runs = [];
    private (long Time, int Need)? latest;
    private bool isRising = true;

    /// <summary>Of several samples in a row at one time, the highest is kept. Returns false for all but the first.</summary>
    public bool Add(long time, int need)
    {
        if (latest is var (lastTime, lastNeed) && lastTime == time)
        {
            latest = (time, Math.Max(need, lastNeed));
            return false;
        }
        isRising &= !(time < latest?.Time);
        Flush();
        latest = (time, need);
        return true;
    }

    /// <summary>Each time once, in order, with its highest need.</summary>
    public IEnumerable<(long Time, int Need)> InOrder()
    {
        Flush();
        var samples = runs.SelectMany(run => Enumerable.Range(0, run.Count).Select(index => (Time: run.First + index * run.Gap, run.Need)));
        return isRising ? samples : samples.OrderBy(sample => (sample.Time, -sample.Need)).DistinctBy(sample => sample.Time);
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
