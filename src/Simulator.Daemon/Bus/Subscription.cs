using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// Takes from a queue in order, whatever a message's content type and headers.
/// MassTransit parses those first, and a message that it fails on comes back for ever.
/// </summary>
internal static class Subscription
{
    /// <param name="take">Is called as each message arrives. The body is gone once it returns.</param>
    /// <returns>What <paramref name="take"/> made. It fails at its end if the broker ends the subscription.</returns>
    public static async Task<ChannelReader<T>> Start<T>(
        IChannel channel,
        string queue,
        ushort prefetch,
        bool isExclusive,
        Func<BasicDeliverEventArgs, T> take,
        CancellationToken stop)
    {
        var taken = Channel.CreateUnbounded<T>();
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            taken.Writer.TryWrite(take(delivery));
            return Task.CompletedTask;
        };
        consumer.UnregisteredAsync += (_, _) => Fail(channel.CloseReason is { } reason
            ? new OperationInterruptedException(reason)
            : new BrokerException($"The queue {queue} was deleted, or its node is down."));

        // The client would swallow it, and the next acknowledgement would then cover a message that was never taken.
        channel.CallbackExceptionAsync += (_, fault) => Fail(fault.Exception);

        await channel.BasicQosAsync(prefetchSize: 0, prefetch, global: false, stop);
        await channel.BasicConsumeAsync(
            queue, autoAck: false, consumerTag: "", noLocal: false, isExclusive, arguments: null, consumer, stop);
        return taken.Reader;

        Task Fail(Exception cause)
        {
            taken.Writer.TryComplete(cause);
            return Task.CompletedTask;
        }
    }
}
