namespace Simulator.Daemon;

/// <summary>
/// Follows the journal and sends its events, in order and at least once. An outage delays them, and holds up nothing else.
/// </summary>
/// <param name="sent">Sees each window of events once it is confirmed.</param>
internal sealed class Publisher(Store store, IJournal journal, Latest<Committed> committed, Action<IReadOnlyList<StoredEvent>> sent)
{
    private const int WindowSize = 512;

    /// <summary>MassTransit sends again by itself after three seconds, in any order. A window is given up before that.</summary>
    private static readonly TimeSpan LongestWindow = TimeSpan.FromSeconds(2);

    private long saved = store.ReadProgress().Published;

    /// <summary>An outlet that has just confirmed something. Any other may still be connecting, and would shuffle a window.</summary>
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
        StoredEvent[] window =
            [.. store.ReadEvents(Cursor.Value, Math.Min(committed.Value.State.Seq, Cursor.Value + (isProven ? WindowSize : 1)))];
        if (window.Length == 0)
            return;

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(isProven ? LongestWindow : Timeout.InfiniteTimeSpan);
        Task[] sends = [.. window.Select(e => outlet.Send(e.Json, e.Type, patience.Token))];
        var all = Task.WhenAll(sends).WaitAsync(patience.Token);
        await all.Quietly();

        var confirmed = sends.TakeWhile(send => send.IsCompletedSuccessfully).Count();
        Cursor.Value += confirmed;
        sent(window[..confirmed]);
        if (all.IsCanceled && !stop.IsCancellationRequested)
            return;
        await all;
        proven = outlet;
    }

    /// <summary>Called now and then, not for each window: after a crash, a cursor that lags costs only some repeats.</summary>
    public void SaveCursor()
    {
        if (Cursor.Value is var cursor && cursor > saved)
            journal.MarkPublished(saved = cursor);
    }
}
