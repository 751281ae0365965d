namespace Simulator.Daemon;

/// <summary>
/// Follows the journal and sends its events, in order and at least once.
/// An outage delays them, and holds up nothing else.
/// </summary>
/// <param name="sent">Sees each window of events once it is confirmed.</param>
internal sealed class Publisher(
    Store store,
    IJournal journal,
    Latest<Committed> committed,
    Action<IReadOnlyList<StoredEvent>> sent)
{
    private const int WindowSize = 512;

    private long saved = store.ReadProgress().Published;

    /// <summary>The broker has answered for every event up to this <c>seq</c>.</summary>
    public Latest<long> Cursor { get; } = new(store.ReadProgress().Published);

    public long Unpublished => Math.Max(0, committed.Value.State.Seq - Cursor.Value);

    public async Task Run(IOutlet outlet, CancellationToken stop)
    {
        while (true)
        {
            await committed.When(latest => latest.State.Seq > Cursor.Value, stop);
            await SendWindow(outlet, stop);
        }
    }

    /// <summary>
    /// A window that fails is sent again whole, by the next call.
    /// One that a full queue refuses is not: that would stop the events for everyone else.
    /// </summary>
    public async Task SendWindow(IOutlet outlet, CancellationToken stop)
    {
        var last = Math.Min(committed.Value.State.Seq, Cursor.Value + WindowSize);
        StoredEvent[] window = [.. store.ReadEvents(Cursor.Value, last)];
        if (window.Length == 0)
            return;

        await outlet.Send(Array.ConvertAll(window, each => new Outgoing(each.Json, each.Type)), stop);
        Cursor.Value = last;
        sent(window);
    }

    /// <summary>Is called only now and then: after a crash, a cursor that lags costs just some repeats.</summary>
    public void SaveCursor()
    {
        var cursor = Cursor.Value;
        if (cursor <= saved)
            return;
        saved = cursor;
        journal.MarkPublished(cursor);
    }
}
