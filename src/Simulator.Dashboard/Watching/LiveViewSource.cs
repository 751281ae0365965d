using System.Diagnostics;

namespace Simulator.Dashboard;

/// <summary>Gives open pages the latest view. It never waits for the writer, and with no page costs nothing.</summary>
/// <param name="caller">Whose view it is.</param>
internal sealed class LiveViewSource(DaemonApi api, Caller caller)
{
    /// <summary>A long journal is read in the background, while the page shows what the state can tell.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(100);

    private readonly JournalFollower follower = new() { Shown = api.As(caller).Shown };
    private readonly BusyDetector detector = new();
    private readonly Lock gate = new();
    private Task reading = Task.CompletedTask;
    private LiveView? latest;

    /// <summary>The whole state that the latest view was made from.</summary>
    private EngineState? viewed;

    /// <summary>Whether the daemon is busy, and nothing has gone down or come back since a view.</summary>
    /// <exception cref="NotServingException">There is no state to show.</exception>
    public bool MayWaitWith(LiveView shown)
    {
        var state = api.State;
        lock (gate)
            detector.Note(state.Seq, Stopwatch.GetElapsedTime(0));
        return detector.IsBusy && state.Conditions.Down == shown.State.Conditions.Down;
    }

    /// <exception cref="NotServingException">There is no state to show.</exception>
    /// <exception cref="Storage.StoreException">The journal cannot be read.</exception>
    public async Task<LiveView> Look()
    {
        var state = api.State;
        var caughtUp = Read(state.Seq);
        await caughtUp.WaitAsync(LongestWait).Quietly();
        if (caughtUp.IsFaulted)
            await caughtUp;
        lock (gate)
        {
            if (latest is null || !ReferenceEquals(viewed, state) || !ReferenceEquals(latest.Journal, follower.Journal))
            {
                var visible = caller.Customer is { } customer ? state.OwnedBy(customer) : state;
                latest = new LiveView(visible, follower.Journal);
            }
            viewed = state;
            return latest;
        }
    }

    private Task Read(long through)
    {
        lock (gate)
        {
            if (reading.IsCompleted && follower.Journal.Seq < through)
                reading = Task.Run(() => follower.CatchUp(api.Events, through, () => detector.IsBusy));
            return reading;
        }
    }
}
