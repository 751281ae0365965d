namespace Simulator.Dashboard;

/// <summary>Gives every open page the latest frame. It never waits for the writer, and costs nothing while no page is open.</summary>
internal sealed class Lookout(Desk desk)
{
    /// <summary>A long journal is read in the background, while the page shows all that the state alone can tell.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(100);

    private readonly Chronicle chronicle = new();
    private readonly Lock gate = new();
    private Task reading = Task.CompletedTask;
    private Frame? latest;

    /// <exception cref="NotServingException">There is no state to show.</exception>
    /// <exception cref="Storage.StoreException">The journal cannot be read.</exception>
    public async Task<Frame> Look()
    {
        var state = desk.State;
        var caughtUp = Read(state.Seq);
        await caughtUp.WaitAsync(LongestWait).Quietly();
        if (caughtUp.IsFaulted)
            await caughtUp;
        lock (gate)
        {
            if (!ReferenceEquals(latest?.State, state) || !ReferenceEquals(latest.Annals, chronicle.Annals))
                latest = new Frame(state, chronicle.Annals);
            return latest;
        }
    }

    private Task Read(long through)
    {
        lock (gate)
        {
            if (reading.IsCompleted && chronicle.Annals.Seq < through)
                reading = Task.Run(() => chronicle.CatchUp(desk.Events, through));
            return reading;
        }
    }
}
