using System.Globalization;
using System.Text.Json;
using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>Sends commands through the broker, and collects their answers in a queue of its own.</summary>
internal sealed class BrokerFeed(RabbitSession session, IOutlet outlet, FeedAnswers answers, Action<string> note)
{
    /// <summary>How often a wait looks whether a daemon takes from the queue.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    /// <summary>For a daemon that has just started, or is connecting again.</summary>
    private static readonly TimeSpan LongestAbsence = TimeSpan.FromSeconds(1);

    /// <summary>A reply is sent only once, so one that is lost would be awaited for ever.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly string replyQueue = session.Names.NewFeed();
    private readonly Channel<Answered> replies = Channel.CreateUnbounded<Answered>();

    /// <summary>The correlation ids of the commands that have no answer yet.</summary>
    private readonly HashSet<string> awaited = [];

    private long numbered;
    private bool mayListen;
    private bool isDaemonAway;

    public static async Task<BrokerFeed> Open(RabbitSession session, FeedAnswers answers, Action<string> note)
    {
        var feed = new BrokerFeed(session, await session.OpenCommands(), answers, note);
        try
        {
            await feed.Listen();
            feed.mayListen = true;
        }
        catch (OperationInterruptedException refusal)
            when (refusal.ShutdownReason?.ReplyCode == Constants.AccessRefused)
        {
            note("This user may not make a queue for the answers, so they will come only as events.");
        }

        return feed;
    }

    /// <summary>Ends when the broker has confirmed them.</summary>
    public async Task Send(List<byte[]> batch)
    {
        // A daemon that comes later would find nobody to answer.
        var asks = mayListen && await DaemonTakes();
        var messages = new List<Outgoing>();
        foreach (var body in batch)
            messages.Add(asks ? Asking(body) : new Outgoing(body));

        var refused = await outlet.Send(messages, session.Ended);
        if (refused > 0)
        {
            throw new BrokerException(
                $"The broker refused {Words.Count(refused, "command")}: the queue is full or down.");
        }
        TakeReplies();
    }

    /// <summary>Ends when all have come, or there is no hope of more.</summary>
    public async Task AwaitAnswers()
    {
        var silence = TimeSpan.Zero;
        while (awaited.Count > 0)
        {
            silence = await SomeReplyComes() ? TimeSpan.Zero : silence + Glance;
            TakeReplies();
            if (silence >= LongestSilence)
            {
                note("The daemon has answered nothing for a minute. 'sldsim watch' shows what becomes of the rest.");
                return;
            }
            if (silence > TimeSpan.Zero && !await DaemonTakes())
                break;
        }
        TakeReplies();
    }

    private static CommandAnswer? Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            var answer = JsonSerializer.Deserialize<CommandAnswer>(json, MessageJson.Options);
            return answer?.Events is null ? null : answer;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async Task Listen()
    {
        var stop = session.Ended;
        var channel = await session.OpenChannel();
        await channel.QueueDeclareAsync(replyQueue, durable: false, exclusive: true, cancellationToken: stop);
        await channel.ExchangeDeclareAsync(replyQueue, ExchangeType.Fanout, autoDelete: true, cancellationToken: stop);
        await channel.QueueBindAsync(replyQueue, exchange: replyQueue, routingKey: "", cancellationToken: stop);

        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            if (delivery.BasicProperties.CorrelationId is { } id && Parse(delivery.Body.Span) is { } answer)
                replies.Writer.TryWrite(new Answered(id, answer));
            return Task.CompletedTask;
        };
        await channel.BasicConsumeAsync(replyQueue, autoAck: true, consumer, stop);
    }

    private Outgoing Asking(byte[] body)
    {
        numbered++;
        var id = numbered.ToString(CultureInfo.InvariantCulture);
        awaited.Add(id);
        return new Outgoing(body) { ReplyTo = replyQueue, CorrelationId = id };
    }

    /// <summary>Says so when it first finds none.</summary>
    private async Task<bool> DaemonTakes()
    {
        var queue = session.Names.Commands;
        for (var waited = TimeSpan.Zero; await session.Declarations.ConsumersOf(queue) == 0; waited += Glance)
        {
            if (isDaemonAway)
                return false;
            if (waited >= LongestAbsence)
            {
                note($"No daemon takes from the queue {queue}. The commands wait there, and their answers will come "
                    + "as events, which 'sldsim watch' shows.");
                isDaemonAway = true;
                return false;
            }
            await Task.Delay(Glance, session.Ended);
        }
        isDaemonAway = false;
        return true;
    }

    private async Task<bool> SomeReplyComes()
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(session.Ended);
        patience.CancelAfter(Glance);
        await replies.Reader.WaitToReadAsync(patience.Token).AsTask().Quietly();
        return replies.Reader.TryPeek(out _);
    }

    private void TakeReplies()
    {
        while (replies.Reader.TryRead(out var reply))
        {
            // A command that the broker delivered twice is answered twice.
            var isFirst = awaited.Remove(reply.CorrelationId);
            if (isFirst)
                answers.Take(reply.Answer);
        }
    }

    private sealed record Answered(string CorrelationId, CommandAnswer Answer);
}
