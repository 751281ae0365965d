using MassTransit;
using RabbitMQ.Client;

namespace Simulator.Client;

/// <summary>A queue of one process's own, which gets every event of a daemon.</summary>
internal static class EventQueue
{
    private const int Prefetch = 512;

    /// <param name="take">Gets each message in turn, or null for one that is no event.</param>
    public static void Configure(
        IRabbitMqReceiveEndpointConfigurator endpoint,
        BusNames names,
        Action<ReceivedEvent?> take)
    {
        // The queue ends with its connection, so that a process that has gone leaves nothing to pile up in the broker.
        endpoint.Durable = false;
        endpoint.AutoDelete = true;
        endpoint.Exclusive = true;

        endpoint.PrefetchCount = Prefetch;
        endpoint.ConcurrentMessageLimit = 1;
        endpoint.Bind(names.Events, binding =>
        {
            binding.ExchangeType = ExchangeType.Topic;
            binding.RoutingKey = "#";
            binding.Durable = true;
            binding.AutoDelete = false;
        });
        RawBodies.Receive(endpoint, message =>
        {
            var received = message.ReceiveContext;
            var stream = received.TransportHeaders.Get<string>(BusNames.StreamHeader);
            take(stream is null ? null : ReceivedEvent.Read(stream, received.Body.GetBytes()));
            return Task.CompletedTask;
        });
    }
}
