using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Publishes persistent messages strictly in order, and learns from the broker what became of them.
/// MassTransit cannot do this: it sends concurrently, and after a stall it sends again in any order.
/// </summary>
internal sealed class ConfirmedChannel
{
    private readonly IChannel channel;
    private readonly Dictionary<string, object?>? headers;
    private volatile Confirmations? awaited;

    private ConfirmedChannel(IChannel channel, string? stream)
    {
        this.channel = channel;
        headers = stream is null ? null : new() { [BusNames.StreamHeader] = stream };
        channel.BasicAcksAsync += (_, ack) => Settle(ack.DeliveryTag, ack.Multiple, isRefused: false);
        channel.BasicNacksAsync += (_, nack) => Settle(nack.DeliveryTag, nack.Multiple, isRefused: true);
        channel.ChannelShutdownAsync += (_, reason) =>
        {
            awaited?.Fail(new OperationInterruptedException(reason));
            return Task.CompletedTask;
        };
    }

    public bool IsOpen => channel.IsOpen;

    /// <param name="stream">For the header of every message, if they come from a store.</param>
    public static async Task<ConfirmedChannel> Open(RabbitSession session, string? stream) =>
        new(await session.OpenChannel(confirms: true), stream);

    public IOutlet To(string exchange) => new Outlet(this, exchange);

    /// <inheritdoc cref="IOutlet.Send"/>
    /// <param name="patience">How long to wait for the broker's answers, once all has been written.</param>
    /// <exception cref="OperationInterruptedException">The channel has closed.</exception>
    /// <exception cref="TimeoutException">The messages may still arrive, and the channel can still be used.</exception>
    public async Task<int> Publish(
        string exchange, IReadOnlyList<Outgoing> messages, TimeSpan patience, CancellationToken stop)
    {
        var confirmations = new Confirmations(await channel.GetNextPublishSequenceNumberAsync(stop), messages.Count);
        awaited = confirmations;
        foreach (var message in messages)
        {
            await channel.BasicPublishAsync(
                exchange, message.RoutingKey, mandatory: false, PropertiesOf(message), message.Body, stop);
        }
        return await confirmations.Refused.WaitAsync(patience, stop);
    }

    private BasicProperties PropertiesOf(Outgoing message) => new()
    {
        Persistent = true,
        MessageId = NewId.NextGuid().ToString(),
        ContentType = message.ContentType,
        CorrelationId = message.CorrelationId,
        ReplyTo = message.ReplyTo,
        Headers = headers,
    };

    private Task Settle(ulong tag, bool andEarlier, bool isRefused)
    {
        awaited?.Settle(tag, andEarlier, isRefused);
        return Task.CompletedTask;
    }

    private sealed class Outlet(ConfirmedChannel channel, string exchange) : IOutlet
    {
        public Task<int> Send(IReadOnlyList<Outgoing> messages, CancellationToken stop) =>
            channel.Publish(exchange, messages, Timeout.InfiniteTimeSpan, stop);
    }
}
