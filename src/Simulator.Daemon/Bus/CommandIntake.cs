using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Passes the broker's commands to the writer in order, and answers and acknowledges each once it is stored.
/// </summary>
internal sealed class CommandIntake(Inbox inbox, ReplyQueue replies, Troubles troubles, ILogger log)
{
    /// <summary>How many may be unacknowledged. The rest wait in the broker, so a busy writer pushes back.</summary>
    public const ushort Prefetch = 512;

    private const string NotTaken = "commands-not-taken";

    /// <summary>The broker tells nobody when an exchange or a binding is deleted.</summary>
    private static readonly TimeSpan BetweenDeclarations = TimeSpan.FromSeconds(5);

    /// <summary>
    /// A reply goes before its acknowledgement, so that after a crash the command comes again and is answered.
    /// But one that cannot get out must not hold up the queue.
    /// </summary>
    private static readonly TimeSpan LongestWaitForReplies = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LongestClose = 2 * LongestWaitForReplies;

    private readonly UndecodableMessages undecodable = new(inbox);
    private readonly RepeatedWarning weakLock = new(log);

    /// <summary>
    /// It has a connection to itself, and publishes nothing there.
    /// During an alarm the broker would not read the acknowledgements, which are what frees its memory.
    /// </summary>
    public Task Run(BrokerAddress broker, BusNames names, CancellationToken stop) =>
        RabbitSession.Keep(broker, names, Serve, ReportOutage, stop);

    private void ReportOutage(string cause) =>
        troubles.Raise(NotTaken, $"No commands are taken from the broker. {cause} Trying again every second.");

    private async Task Serve(RabbitSession session)
    {
        var queue = session.Names.Commands;
        var intakeLock = new IntakeLock(session, weakLock);
        try
        {
            await session.Declarations.DeclareQueue(queue);
            await intakeLock.Take();
            await undecodable.Remove(session, Take);
            await Tasks.Together(
                session.Ended, stop => Consume(session, stop), stop => KeepDeclared(session, intakeLock, stop));
        }
        catch (OperationInterruptedException refusal) when (IntakeLock.IsInUse(refusal))
        {
            throw new BrokerException(
                $"Another program takes from the queue {queue}; --name gives a daemon a queue of its own.");
        }
        finally
        {
            undecodable.NoteEnd(session);
        }
    }

    private static async Task KeepDeclared(RabbitSession session, IntakeLock intakeLock, CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(BetweenDeclarations, stop);
            await intakeLock.Take().WaitAsync(stop);

            // If the queue itself is in trouble, the subscription ends and says so.
            await session.Declarations.DeclareQueue(session.Names.Commands).WaitAsync(stop).Quietly();
        }
    }

    private async Task Consume(RabbitSession session, CancellationToken stop)
    {
        var channel = await session.OpenChannel();
        var taken = await Subscription.Start(
            channel,
            session.Names.Commands,
            Prefetch,
            isExclusive: true,
            delivery => new Delivery(delivery.DeliveryTag, Take(delivery.Body, delivery.BasicProperties)),
            stop);
        troubles.Clear(NotTaken);
        try
        {
            while (await taken.WaitToReadAsync(stop) && taken.TryPeek(out var oldest))
            {
                await oldest.Command.Stored.WaitAsync(stop).Quietly();

                // The writer has stopped, and the rest goes back to the queue when the daemon lets go of the broker.
                if (!oldest.Command.Stored.IsCompletedSuccessfully)
                    await Task.Delay(Timeout.Infinite, stop);
                await AcknowledgeStored(channel, taken);
            }
        }
        finally
        {
            await Close(channel, taken).WaitAsync(LongestClose, CancellationToken.None).Quietly();
        }
    }

    /// <summary>A stored command that came again would, without a <c>messageId</c>, be carried out again.</summary>
    private static async Task Close(IChannel channel, ChannelReader<Delivery> taken)
    {
        await AcknowledgeStored(channel, taken);
        await channel.CloseAsync();
    }

    private TakenCommand Take(ReadOnlyMemory<byte> body, IReadOnlyBasicProperties properties) =>
        new(Request.Read(body, properties), inbox, replies);

    /// <summary>One acknowledgement covers all those at the head of the line that are stored.</summary>
    private static async Task AcknowledgeStored(IChannel channel, ChannelReader<Delivery> taken)
    {
        Delivery? last = null;
        var answering = new List<Task>();
        while (taken.TryPeek(out var next) && next.Command.Stored.IsCompletedSuccessfully)
        {
            last = await taken.ReadAsync();
            answering.AddRange(last.Command.SendReplies());
        }
        if (last is null)
            return;

        await Task.WhenAll(answering).WaitAsync(LongestWaitForReplies).Quietly();
        await channel.BasicAckAsync(last.Tag, multiple: true);
    }

    private sealed record Delivery(ulong Tag, TakenCommand Command);
}
