namespace Simulator.Daemon;

/// <summary>
/// Keeps a <see cref="DemandIndex"/> of the journal. Each search first takes in what has been stored since the last,
/// so a daemon that is never searched pays nothing, and the writer never does.
/// </summary>
internal sealed class StoredDemands : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private DemandIndex index = new();

    /// <summary>The stream that the index is of.</summary>
    private string? stream;

    /// <summary>
    /// A page of the demands, finished ones too. The first search of a stream reads its whole journal.
    /// </summary>
    /// <inheritdoc cref="DemandIndex.Find" path="/exception"/>
    public async Task<DemandPage> Find(ActiveDaemon daemon, DemandCriteria filter, CancellationToken stop)
    {
        await turn.WaitAsync(stop);
        try
        {
            var state = daemon.State;
            if (stream != daemon.Stream || index.Seq > state.Seq)
                index = new DemandIndex();
            stream = daemon.Stream;
            if (index.Seq < state.Seq)
                await Tasks.OnOwnThread(() => CatchUp(daemon, state.Seq, stop));
            return index.Find(filter, state);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    /// <summary>It gives way to the writer. If it is stopped, the next search goes on from there.</summary>
    private void CatchUp(ActiveDaemon daemon, long through, CancellationToken stop)
    {
        var unread = ReadAhead.Of(daemon.Store.ReadEvents(index.Seq, through));
        foreach (var stored in new ReadThrottle(daemon, stop).PassOn(unread))
            index.Take(stored.Seq, stored.Type, stored.Json);
    }
}
