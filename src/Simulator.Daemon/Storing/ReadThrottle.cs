using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>
/// Makes a long reading of the journal give way to the writer, with which it may share a core or a disk.
/// </summary>
internal sealed class ReadThrottle(ActiveDaemon daemon, CancellationToken stop)
{
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(5);

    /// <summary>A writer that is never idle leaves the reader a tenth of the time.</summary>
    private static readonly TimeSpan Pause = 9 * Turn;

    /// <summary>Ends with an exception once the reader is stopped.</summary>
    public IEnumerable<StoredEvent> PassOn(IEnumerable<StoredEvent> events)
    {
        var seen = daemon.Committed.Value;
        var turnStarted = Stopwatch.GetTimestamp();
        foreach (var stored in events)
        {
            stop.ThrowIfCancellationRequested();
            yield return stored;
            if (Stopwatch.GetElapsedTime(turnStarted) < Turn)
                continue;

            var latest = daemon.Committed.Value;
            var writerHasWorked = latest.Position != seen.Position;
            if (writerHasWorked || !daemon.Inbox.IsWriterIdle)
                stop.WaitHandle.WaitOne(Pause);

            seen = latest;
            turnStarted = Stopwatch.GetTimestamp();
        }
    }
}
