using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Client;

/// <summary>
/// Makes sure of the daemon's queue before the first command, which would vanish if no daemon had ever run.
/// MassTransit's own declaration would fail on a queue of another type, such as a quorum queue.
/// </summary>
internal sealed class CommandQueue(IRabbitMqHostConfiguration host, BusNames names, ILogger log)
{
    private volatile bool isSettled;

    public async Task Ensure(CancellationToken stop)
    {
        if (isSettled)
            return;
        try
        {
            var declare = Pipe.ExecuteAsync<ConnectionContext>(each => Declare(each.Connection, stop));
            await host.ConnectionContextSupervisor.Send(declare, stop);
        }
        catch (OperationInterruptedException refusal) when (refusal.ShutdownReason?.ReplyCode == Constants.AccessRefused)
        {
            log.QueueNotDeclared(refusal, names.Commands);
        }
        isSettled = true;
    }

    private async Task Declare(IConnection connection, CancellationToken stop)
    {
        if (await Exists(connection, stop))
            return;

        // As the daemon would make it: on a cluster, it must outlive a node.
        var arguments = new Dictionary<string, object?>();
        if (host.Settings.EndpointResolver is not null)
            arguments["x-queue-type"] = "quorum";
        var name = names.Commands;
        await using var channel = await connection.CreateChannelAsync(cancellationToken: stop);
        await channel.ExchangeDeclareAsync(name, ExchangeType.Fanout, durable: true, cancellationToken: stop);
        await channel.QueueDeclareAsync(
            name, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: stop);
        await channel.QueueBindAsync(name, exchange: name, routingKey: "", cancellationToken: stop);
    }

    private async Task<bool> Exists(IConnection connection, CancellationToken stop)
    {
        try
        {
            await using var channel = await connection.CreateChannelAsync(cancellationToken: stop);
            await channel.QueueDeclarePassiveAsync(names.Commands, stop);
            return true;
        }
        catch (OperationInterruptedException refusal) when (refusal.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            return false;
        }
    }
}
