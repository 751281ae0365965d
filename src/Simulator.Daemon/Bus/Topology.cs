using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Declares exchanges and queues. A queue that is there is taken as it is, whatever its type and arguments.
/// </summary>
/// <param name="wantsQuorum">Whether a new queue must outlive the node that it is made on.</param>
internal sealed class Topology(RabbitSession session, bool wantsQuorum)
{
    private CancellationToken Stop => session.Ended;

    public async Task DeclareEvents()
    {
        await using var channel = await session.OpenChannel();
        await channel.ExchangeDeclareAsync(
            session.Names.Events, ExchangeType.Topic, durable: true, cancellationToken: Stop);
    }

    /// <summary>With an exchange of the same name that feeds it, as MassTransit has it.</summary>
    public async Task DeclareQueue(string queue)
    {
        await using var channel = await session.OpenChannel();
        await channel.ExchangeDeclareAsync(queue, ExchangeType.Fanout, durable: true, cancellationToken: Stop);
        await ConsumersOf(queue);
        await channel.QueueBindAsync(queue, exchange: queue, routingKey: "", cancellationToken: Stop);
    }

    /// <summary>How many take from a queue, which is made if need be.</summary>
    public async Task<uint> ConsumersOf(string queue)
    {
        try
        {
            await using var channel = await session.OpenChannel();
            var found = await channel.QueueDeclarePassiveAsync(queue, Stop);
            return found.ConsumerCount;
        }
        catch (OperationInterruptedException refusal) when (refusal.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            return await Create(queue);
        }
    }

    private async Task<uint> Create(string queue)
    {
        var arguments = new Dictionary<string, object?>();
        if (wantsQuorum)
            arguments["x-queue-type"] = "quorum";
        await using var channel = await session.OpenChannel();
        var made = await channel.QueueDeclareAsync(
            queue, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: Stop);
        return made.ConsumerCount;
    }
}
