namespace Simulator.Model;

/// <summary>
/// One link's load as time passes, and its peaks so far. At one instant, what ends must be counted before what starts.
/// <see cref="LinkLoad.WorstCase"/> is its plain twin.
/// </summary>
internal sealed class RunningLinkLoad(int failureCount)
{
    private int working;
    private int dedicated;

    /// <summary>By failure, the shared backups that it calls on.</summary>
    private int[]? shared;

    /// <summary>The highest of those. After a fall it may be too high, until that matters.</summary>
    private int worstShared;
    private bool isWorstStale;

    private int workingPeak;
    private int sparePeak;
    private int busiest;

    public LinkLoad PeaksOn(Link link) => new(link, workingPeak, sparePeak, busiest);

    /// <param name="width">Negative for a way that ends.</param>
    public void CountWorking(int width)
    {
        working += width;
        if (width > 0)
            NotePeaks();
    }

    /// <param name="width">Negative for a way that ends.</param>
    /// <param name="calledOnBy">The failures that a shared backup waits for. Null for a dedicated one.</param>
    public void CountBackup(int width, int[]? calledOnBy)
    {
        if (calledOnBy is null)
            dedicated += width;
        else
            CountShared(width, calledOnBy);

        if (width > 0)
            NotePeaks();
    }

    private void CountShared(int width, int[] calledOnBy)
    {
        shared ??= new int[failureCount];
        isWorstStale |= width < 0;
        foreach (var failure in calledOnBy)
        {
            shared[failure] += width;
            worstShared = Math.Max(worstShared, shared[failure]);
        }
    }

    private void NotePeaks()
    {
        var mayBeAPeak = dedicated + worstShared > sparePeak || working + dedicated + worstShared > busiest;
        if (isWorstStale && mayBeAPeak)
        {
            worstShared = shared!.Max();
            isWorstStale = false;
        }

        workingPeak = Math.Max(workingPeak, working);
        sparePeak = Math.Max(sparePeak, dedicated + worstShared);
        busiest = Math.Max(busiest, working + dedicated + worstShared);
    }
}
