using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Client;

/// <summary>
/// Declares exchanges and queues, for a daemon and its clients alike.
/// A queue that is there is taken as it is, whatever its type and arguments.
/// </summary>
/// <param name="wantsQuorum">Whether a new queue must outlive the node that it is made on.</param>
internal sealed class Declarations(IConnection connection, bool wantsQuorum, CancellationToken stop)
{
    /// <summary>
    /// RabbitMQ 4 drops a message from a quorum queue after 20 deliveries, as to a daemon that keeps losing its store.
    /// The -1 that turns this off is not understood by RabbitMQ 3.
    /// </summary>
    private const int DeliveryLimit = int.MaxValue;

    public async Task DeclareEvents(BusNames names)
    {
        await using var channel = await OpenChannel();
        await channel.ExchangeDeclareAsync(names.Events, ExchangeType.Topic, durable: true, cancellationToken: stop);
    }

    /// <summary>With an exchange of the same name that feeds it, as MassTransit has it.</summary>
    /// <returns>How many take from the queue.</returns>
    public async Task<uint> DeclareQueue(string queue)
    {
        await using var channel = await OpenChannel();
        await channel.ExchangeDeclareAsync(queue, ExchangeType.Fanout, durable: true, cancellationToken: stop);
        var consumers = await ConsumersOf(queue);
        await channel.QueueBindAsync(queue, exchange: queue, routingKey: "", cancellationToken: stop);
        return consumers;
    }

    /// <summary>How many take from a queue, which is made if need be.</summary>
    public async Task<uint> ConsumersOf(string queue)
    {
        try
        {
            await using var channel = await OpenChannel();
            var found = await channel.QueueDeclarePassiveAsync(queue, stop);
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
        {
            arguments["x-queue-type"] = "quorum";
            arguments["x-delivery-limit"] = DeliveryLimit;
        }

        await using var channel = await OpenChannel();
        var made = await channel.QueueDeclareAsync(
            queue, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: stop);
        return made.ConsumerCount;
    }

    /// <summary>The broker closes a channel over any refusal, so each step has its own.</summary>
    private Task<IChannel> OpenChannel() => connection.CreateChannelAsync(cancellationToken: stop);
}
