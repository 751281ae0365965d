namespace Simulator.Dashboard;

/// <summary>
/// Tells, from the events that come between two looks, whether the daemon is so busy that pages must hold back.
/// </summary>
internal sealed class BusyDetector
{
    /// <summary>Far more than people or a demo cause, and far fewer than a writer that works flat out.</summary>
    public const int BusyEventsPerSecond = 1000;

    /// <summary>Over less time, a single commit would look like a flood.</summary>
    private static readonly TimeSpan ShortestSample = TimeSpan.FromMilliseconds(300);

    /// <summary>A writer pauses for a snapshot or a collection, and that is not the end of a flood.</summary>
    private static readonly TimeSpan ShortestSampleWhileBusy = TimeSpan.FromSeconds(1.5);

    private (long Seq, TimeSpan Time)? last;
    private volatile bool isBusy;

    /// <summary>Any thread may read it.</summary>
    public bool IsBusy => isBusy;

    /// <param name="time">On any clock that never goes back.</param>
    public void Note(long seq, TimeSpan time)
    {
        if (last is var (lastSeq, lastTime))
        {
            if (time - lastTime < (isBusy ? ShortestSampleWhileBusy : ShortestSample))
                return;
            isBusy = seq - lastSeq > BusyEventsPerSecond * (time - lastTime).TotalSeconds;
        }
        last = (seq, time);
    }
}
