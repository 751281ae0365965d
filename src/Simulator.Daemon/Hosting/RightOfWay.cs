using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>Makes a long reading of the journal give way to the writer, with which it may share a core or a disk.</summary>
internal sealed class RightOfWay(ActiveDaemon daemon, CancellationToken stop)
{
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(5);

    /// <summary>A writer that is never idle leaves the reader a tenth of the time.</summary>
    private static readonly TimeSpan Pause = 9 * Turn;

    private long turnStarted = Stopwatch.GetTimestamp();
    private EngineState seen = daemon.Batch.State;

    /// <summary>At the end of the reader's turn, waits if the writer has been at work since the last.</summary>
    public void Give()
    {
        stop.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(turnStarted) < Turn)
            return;

        var decided = daemon.Batch.State;
        if (!ReferenceEquals(decided, seen) || daemon.Inbox.Count > 0)
            stop.WaitHandle.WaitOne(Pause);

        seen = decided;
        turnStarted = Stopwatch.GetTimestamp();
    }
}
