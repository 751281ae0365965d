using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>
/// Hands a daemon's events to the consumers, each once and in order. The broker brings them soonest, but may repeat or
/// lose some. So the position decides: what lies before it is dropped, and a gap after it is filled over HTTP.
/// </summary>
internal sealed class EventSequencer(DaemonClient daemon, EventConsumers consumers, IPositionStore? store, ILogger log)
{
    /// <summary>What does not fit is dropped, and is fetched when its turn comes.</summary>
    private const int MostWaiting = 4096;

    /// <summary>
    /// No later event gives away the loss of the last ones. So after this long with none, the daemon is asked.
    /// </summary>
    private static readonly TimeSpan LongestQuiet = TimeSpan.FromSeconds(2);

    /// <summary>A daemon that does not answer holds up the program's start no longer than this.</summary>
    private static readonly TimeSpan LongestPreparation = TimeSpan.FromSeconds(10);

    private readonly Channel<ReceivedEvent> arrivals = Channel.CreateBounded<ReceivedEvent>(MostWaiting);
    private readonly OutageLog outages = new(log);

    private readonly RecentEvents recent = new();
    private EventPosition? position;
    private EventPosition? saved;

    /// <summary>The state that <see cref="position"/> was taken from, until the consumers have had it.</summary>
    private DaemonState? undelivered;

    /// <summary>
    /// The position is only where the daemon stood when it was found, and nothing has been handed on since.
    /// Earlier events that the broker still brings are then news.
    /// </summary>
    private bool isProvisional;

    /// <summary>The <c>seq</c> that the consumers had reached when the daemon left their stream, or 0.</summary>
    private long oldStreamEnd;

    /// <summary>Is called by the bus, on any thread.</summary>
    public void Offer(ReceivedEvent received) => arrivals.Writer.TryWrite(received);

    /// <summary>Settles where to start, before the program can send a command whose events it would miss.</summary>
    public async Task Prepare()
    {
        if (store is not null)
            saved = await store.Load(CancellationToken.None);
        position = saved;
        if (position is not null)
            return;

        using var patience = new CancellationTokenSource(LongestPreparation);
        try
        {
            await Begin(patience.Token);
            isProvisional = false;
        }
        catch (Exception failure) when (failure is DaemonException or OperationCanceledException)
        {
            // Run tries again, and logs the cause.
        }
    }

    /// <summary>Ends only when it is stopped.</summary>
    public async Task Run(CancellationToken stop)
    {
        for (var isFirst = true; !stop.IsCancellationRequested; isFirst = false)
        {
            try
            {
                await Settle(stop);
                // The first round catches up without waiting for the broker.
                if (!isFirst && await Peek(stop) is { } received)
                {
                    await Take(received, stop);
                    arrivals.Reader.TryRead(out _);
                }
                else
                {
                    await CatchUp(stop);
                }
                outages.Ended();
            }
            catch (Exception failure) when (!stop.IsCancellationRequested)
            {
                outages.Failed(failure.Message);
                await Task.Delay(DaemonClient.Pause, stop);
            }
        }
    }

    /// <summary>The broker's next event, which stays first in line. Null if none comes for a while.</summary>
    private async Task<ReceivedEvent?> Peek(CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(LongestQuiet);
        Task waiting = arrivals.Reader.WaitToReadAsync(patience.Token).AsTask();
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.ThrowIfCancellationRequested();
        return arrivals.Reader.TryPeek(out var received) ? received : null;
    }

    private async Task Take(ReceivedEvent received, CancellationToken stop)
    {
        var justBefore = new EventPosition(received.Stream, received.Event.Seq - 1);
        if (position is null && !consumers.WantState)
            position = justBefore;

        // Only the daemon can tell a new stream from the stragglers of an old one.
        if (received.Stream != position?.Stream)
            await CatchUp(stop);
        if (received.Stream != position!.Stream)
            return;

        if (isProvisional && justBefore.Seq < position.Seq && IsSurelyNews(received))
            position = justBefore;
        if (justBefore.Seq > position.Seq)
            await CatchUp(stop);
        if (justBefore == position)
            await HandOn(received, stop);
    }

    /// <summary>A new stream may begin with events that the consumers have had from the old one.</summary>
    private bool IsSurelyNews(ReceivedEvent received) =>
        received.Event.Seq > oldStreamEnd || recent.DifferFrom(received);

    /// <summary>
    /// Hands on what the daemon has stored after the position, or else finds a position in its stream.
    /// </summary>
    private async Task CatchUp(CancellationToken stop)
    {
        try
        {
            if (position is null)
            {
                await Begin(stop);
            }
            else
            {
                await foreach (var received in daemon.ReadEvents(position, isLive: false, stop))
                    await HandOn(received, stop);
            }
        }
        catch (DaemonException failure) when (failure.IsNewStream)
        {
            var old = position!;
            await Begin(stop);
            oldStreamEnd = old.Seq;
            log.NewStream(old.Stream, position!.Stream);
        }
        await Settle(stop);
    }

    private async Task Begin(CancellationToken stop)
    {
        if (consumers.WantState)
        {
            undelivered = await daemon.GetState(stop);
            position = undelivered.Position;
        }
        else
        {
            position = (await daemon.GetStatus(stop)).Position;
            isProvisional = true;
        }
    }

    private async Task HandOn(ReceivedEvent received, CancellationToken stop)
    {
        await consumers.Deliver(received, stop);
        recent.Add(received);
        position = received.Position;
        isProvisional = false;
        await Settle(stop);
    }

    /// <summary>Brings the consumers and the store up to the position.</summary>
    private async Task Settle(CancellationToken stop)
    {
        if (undelivered is not null)
            await consumers.Deliver(undelivered, stop);
        undelivered = null;

        // A stop must not come between an event and the record of it.
        if (store is not null && position is not null && position != saved)
            await store.Save(position, CancellationToken.None);
        saved = position;
    }
}
