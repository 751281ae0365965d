using System.Threading.Channels;

namespace Simulator.Daemon;

/// <summary>
/// A daemon's replies on their way out. One that cannot be sent is dropped, and holds up nothing:
/// its events are published all the same, and the command can be sent again with its <c>messageId</c>.
/// </summary>
internal sealed class ReplyQueue(
    BrokerAddress broker, BusNames names, string stream, Troubles troubles, DaemonMetrics metrics, ILogger log)
{
    private const string Waiting = "replies-waiting";
    private const int MostBytes = 32 << 20;
    private const int MostAtOnce = 512;

    /// <summary>One queue that never confirms must not keep the replies to all others waiting.</summary>
    private static readonly TimeSpan LongestConfirmation = TimeSpan.FromSeconds(1);

    private readonly Channel<Queued> queue = Channel.CreateUnbounded<Queued>();
    private readonly RepeatedWarning dropped = new(log);
    private long bytes;

    /// <summary>Ends once the reply is sent or dropped. Replies to one address keep their order.</summary>
    public Task Send(Reply reply)
    {
        var fault = Interlocked.Read(ref bytes) > MostBytes ? "too many wait for the broker" : reply.FaultUnder(names);
        if (fault is not null)
        {
            NoteDropped(new ReplyFailure(Count: 1, fault));
            return Task.CompletedTask;
        }

        // A user who may touch only the daemon's names may not write to the default exchange.
        if (reply.Exchange is "" && names.IsFeed(reply.Message.RoutingKey))
            reply = reply with { Exchange = reply.Message.RoutingKey };
        var queued = new Queued(reply);
        Interlocked.Add(ref bytes, reply.Message.Body.Length);
        queue.Writer.TryWrite(queued);
        return queued.Done.Task;
    }

    /// <summary>A daemon that is never asked for a reply opens no connection for them.</summary>
    public async Task Run(CancellationToken stop)
    {
        await queue.Reader.WaitToReadAsync(stop);
        await RabbitSession.Keep(broker, names, SendAll, ReportDelay, stop);
    }

    private void ReportDelay(string cause) => troubles.Raise(Waiting, $"Replies wait. {cause}");

    private async Task SendAll(RabbitSession session)
    {
        troubles.Clear(Waiting);
        var channel = new ReplyChannel(session, stream, LongestConfirmation);
        while (await queue.Reader.WaitToReadAsync(session.Ended))
        {
            var ready = TakeReady();
            try
            {
                foreach (var toOneExchange in ready.GroupBy(each => each.Reply.Exchange!))
                    await SendTogether(channel, toOneExchange.Key, [.. toOneExchange]);
            }
            finally
            {
                // They are not tried again, in case it was one of them that broke the connection.
                Queued[] lost = [.. ready.Where(each => !each.Done.Task.IsCompleted)];
                if (lost.Length > 0)
                    Finish(lost, new ReplyFailure(lost.Length, "the connection to the broker was lost"));
            }

            if (session.BlockedBy is { } alarm)
                ReportDelay($"The broker takes no messages: it is {alarm}.");
            await session.Unblocked();
            troubles.Clear(Waiting);
        }
    }

    private List<Queued> TakeReady()
    {
        var ready = new List<Queued>();
        while (ready.Count < MostAtOnce && queue.Reader.TryRead(out var queued))
            ready.Add(queued);
        return ready;
    }

    private async Task SendTogether(ReplyChannel channel, string exchange, Queued[] replies)
    {
        var failure = await channel.Send(exchange, [.. replies.Select(each => each.Reply.Message)]);
        if (failure is not { IsTooLarge: true } || replies.Length == 1)
        {
            Finish(replies, failure);
            return;
        }

        // The broker does not say which it was.
        foreach (var reply in replies)
            await SendTogether(channel, exchange, [reply]);
    }

    private void Finish(Queued[] replies, ReplyFailure? failure)
    {
        if (failure is not null)
            NoteDropped(failure);
        foreach (var queued in replies)
        {
            Interlocked.Add(ref bytes, -queued.Reply.Message.Body.Length);
            queued.Done.SetResult();
        }
    }

    private void NoteDropped(ReplyFailure failure)
    {
        metrics.DroppedReplies.Inc(failure.Count);
        dropped.Say($"A reply was dropped: {failure.Cause}.");
    }

    private sealed record Queued(Reply Reply)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
