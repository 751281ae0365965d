namespace Simulator.Formats;

/// <summary>The lightpaths that a pair needs at a time, in milliseconds since 1970.</summary>
internal readonly record struct Sample(long Time, int Need);

/// <summary>
/// Samples in any order, kept as runs of evenly spaced times with one need. A measured need seldom changes,
/// so the runs number about as many as the demands that they will make, however long the file is.
/// </summary>
internal sealed class SampleRuns
{
    private readonly List<Run> runs = [];

    /// <summary>The latest sample, which joins a run once no other can come for its time.</summary>
    private Sample? pending;

    private bool isInOrder = true;

    /// <summary>
    /// Of several samples in a row at one time, the highest is kept. Returns false for all but the first.
    /// </summary>
    public bool Add(long time, int need)
    {
        if (pending is { } last && last.Time == time)
        {
            pending = new Sample(time, Math.Max(need, last.Need));
            return false;
        }
        if (time < pending?.Time)
            isInOrder = false;
        Flush();
        pending = new Sample(time, need);
        return true;
    }

    /// <summary>Each time once, in order, with its highest need.</summary>
    public IEnumerable<Sample> InOrder()
    {
        Flush();
        var samples = runs.SelectMany(run => Enumerable.Range(0, run.Count).Select(run.SampleAt));
        if (isInOrder)
            return samples;
        return samples.OrderBy(sample => (sample.Time, -sample.Need)).DistinctBy(sample => sample.Time);
    }

    private void Flush()
    {
        if (pending is not { } sample)
            return;
        pending = null;
        if (runs is [.., var last] && last.IsContinuedBy(sample))
            runs[^1] = last with { Gap = (sample.Time - last.First) / last.Count, Count = last.Count + 1 };
        else
            runs.Add(new Run(sample.Time, Gap: 0, Count: 1, sample.Need));
    }

    private readonly record struct Run(long First, long Gap, int Count, int Need)
    {
        public Sample SampleAt(int index) => new(First + index * Gap, Need);

        /// <summary>A run of one sample has no gap yet, so any time continues it.</summary>
        public bool IsContinuedBy(Sample sample) => sample.Need == Need && (Count == 1 || sample == SampleAt(Count));
    }
}
