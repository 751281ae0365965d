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

    /// <summary>After three seconds MassTransit would send again, in any order. A window is given up sooner.</summary>
    private static readonly TimeSpan LongestWindow = TimeSpan.FromSeconds(2);

    private long saved = store.ReadProgress().Published;

    /// <summary>One that has just confirmed something. Any other may be connecting, and would shuffle a window.</summary>
    private IOutlet? proven;

    /// <summary>Every event up to this <c>seq</c> is confirmed.</summary>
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

    public async Task SendWindow(IOutlet outlet, CancellationToken stop)
    {
        var isProven = proven == outlet;
        proven = null;
        var size = isProven ? WindowSize : 1;
        var last = Math.Min(committed.Value.State.Seq, Cursor.Value + size);
        StoredEvent[] window = [.. store.ReadEvents(Cursor.Value, last)];
        if (window.Length == 0)
            return;

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(isProven ? LongestWindow : Timeout.InfiniteTimeSpan);
        var sends = new Task[window.Length];
        for (var index = 0; index < window.Length; index++)
            sends[index] = outlet.Send(window[index].Json, window[index].Type, patience.Token);
        var all = Task.WhenAll(sends).WaitAsync(patience.Token);
        await all.Quietly();

        var confirmed = sends.TakeWhile(send => send.IsCompletedSuccessfully).Count();
        Cursor.Value += confirmed;
        sent(window[..confirmed]);
        var tookTooLong = all.IsCanceled && !stop.IsCancellationRequested;
        if (tookTooLong)
            return;
        await all;
        proven = outlet;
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
