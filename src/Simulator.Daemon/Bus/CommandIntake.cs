using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Passes the broker's commands to the writer in order, and answers and acknowledges each once it is stored.
/// </summary>
internal sealed class CommandIntake(Inbox inbox, ReplyQueue replies, Troubles troubles)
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
        await session.Topology.DeclareQueue(session.Names.Commands);
        if (await HasRival(session))
            throw RivalOn(session.Names.Commands);
        try
        {
            await undecodable.Remove(session, Take);
            await Tasks.Together(session.Ended, stop => Consume(session, stop), stop => KeepDeclared(session, stop));
        }
        catch (OperationInterruptedException refusal) when (IsInUse(refusal))
        {
            throw RivalOn(session.Names.Commands);
        }
        finally
        {
            undecodable.NoteEnd(session);
        }
    }

    /// <summary>
    /// Two daemons on one queue would each get some of the commands. A frozen one still holds some, which must come
    /// first. A classic queue refuses a second exclusive consumer, but a quorum queue does not, so there is a lock.
    /// A lost node may leave either its consumer or its lock behind, so only both together are a rival.
    /// </summary>
    private static async Task<bool> HasRival(RabbitSession session) =>
        !await session.Topology.TryLock(session.Names.CommandsLock)
        && await session.Topology.ConsumersOf(session.Names.Commands) > 0;

    private static bool IsInUse(OperationInterruptedException refusal) =>
        refusal.ShutdownReason is { ReplyCode: Constants.AccessRefused } reason
        && reason.ReplyText.Contains("in exclusive use", StringComparison.Ordinal);

    private static BrokerException RivalOn(string queue) =>
        new($"Another program takes from the queue {queue}; --name gives a daemon a queue of its own.");

    private static async Task KeepDeclared(RabbitSession session, CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(BetweenDeclarations, stop);

            // If the queue itself is in trouble, the subscription ends and says so.
            await session.Topology.DeclareQueue(session.Names.Commands).WaitAsync(stop).Quietly();
            await session.Topology.TryLock(session.Names.CommandsLock).WaitAsync(stop).Quietly();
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
            answering.AddRange(last.Command.Reply());
        }
        if (last is null)
            return;

        await Task.WhenAll(answering).WaitAsync(LongestWaitForReplies).Quietly();
        await channel.BasicAckAsync(last.Tag, multiple: true);
    }

    private sealed record Delivery(ulong Tag, TakenCommand Command);
}
