using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Keeps a second daemon off the queue of commands, where each would get some. A frozen one still holds some, too,
/// which must come first. A quorum queue cannot do that itself: it ignores that a consumer is exclusive, and goes on
/// counting one whose node is lost. So the lock is the exclusive consumer of an empty classic queue.
/// Where that queue's node is down, the next in a numbered row stands in.
/// </summary>
/// <param name="warning">Is told when the lock is weaker than it should be.</param>
internal sealed class IntakeLock(RabbitSession session, RepeatedWarning warning)
{
    /// <summary>More than a cluster can lose of its nodes and still work.</summary>
    private const int QueuesInRow = 8;

    /// <summary>RabbitMQ 4 waits a minute for a lost node before it says that a queue is down.</summary>
    private static readonly TimeSpan LongestDeclaration = TimeSpan.FromSeconds(2);

    private (int Number, AsyncEventingBasicConsumer Consumer)? held;

    /// <summary>A user may be limited to the names of an earlier release. A classic queue then guards itself.</summary>
    private bool isForbidden;

    /// <summary>Whether the broker refused an exclusive consumer because the queue has another.</summary>
    public static bool IsInUse(OperationInterruptedException refusal) =>
        refusal.ShutdownReason is { ReplyCode: Constants.AccessRefused } reason
        && reason.ReplyText.Contains("in exclusive use", StringComparison.Ordinal);

    /// <summary>
    /// Takes the first queue of the row whose node is up, until the session ends.
    /// Call it again now and then: a node may come back, and of two daemons the one with the earlier queue then wins.
    /// </summary>
    /// <exception cref="OperationInterruptedException">Another daemon has it, if <see cref="IsInUse"/>.</exception>
    /// <exception cref="BrokerException">
    /// No queue of the row answers, so another daemon may be taking commands.
    /// </exception>
    public async Task Take()
    {
        if (held is { Consumer.IsRunning: false })
            held = null;
        var end = held?.Number ?? QueuesInRow;
        for (var number = 0; number < end && !isForbidden; number++)
        {
            if (await TryConsume(session.Names.Lock(number)) is { } consumer)
            {
                held = (number, consumer);
                break;
            }
        }
        Report();
    }

    private void Report()
    {
        var names = session.Names;
        if (isForbidden)
        {
            warning.Say($"This user may not make the queue {names.Lock(0)}. "
                + $"If {names.Commands} is a quorum queue, nothing keeps a second daemon off it.");
            return;
        }

        if (held is not { Number: var number })
            throw new BrokerException($"None of the queues {names.Lock(0)} to {names.Lock(QueuesInRow - 1)} answers.");
        if (number > 0)
            warning.Say($"The queue {names.Lock(0)} does not answer, so {names.Lock(number)} stands in as the lock.");
        else
            warning.Clear();
    }

    /// <summary>Null if the queue's node is down.</summary>
    private async Task<AsyncEventingBasicConsumer?> TryConsume(string queue)
    {
        var stop = session.Ended;
        var channel = await session.OpenChannel();
        var consumer = new AsyncEventingBasicConsumer(channel);
        var classic = new Dictionary<string, object?> { ["x-queue-type"] = "classic" };
        try
        {
            await channel
                .QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: true, classic)
                .WaitAsync(LongestDeclaration, stop);
            await channel.BasicConsumeAsync(
                queue, autoAck: true, consumerTag: "", noLocal: false, exclusive: true, arguments: null,
                consumer, stop);
            return consumer;
        }
        catch (OperationInterruptedException refusal) when (refusal.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            return null;
        }
        catch (OperationInterruptedException refusal)
            when (refusal.ShutdownReason?.ReplyCode == Constants.AccessRefused && !IsInUse(refusal))
        {
            isForbidden = true;
            return null;
        }
        catch (TimeoutException)
        {
            _ = channel.DisposeAsync().AsTask().Quietly();
            return null;
        }
    }
}
