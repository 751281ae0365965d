using System.Text.Json;
using MassTransit;
using RabbitMQ.Client;

namespace Simulator.Daemon;

/// <summary>
/// Follows a daemon's events, each once and in order, through restarts and outages.
/// Only the first connection must succeed.
/// </summary>
/// <param name="take">Gets an event's type and its bytes.</param>
/// <param name="note">Gets a sentence when something happens to the connection, or events are missed.</param>
internal sealed class Watcher(Action<string, byte[]> take, Action<string> note)
{
    private string? stream;

    /// <summary>The <c>seq</c> of the last event in <see cref="stream"/> that was handed on.</summary>
    private long? seen;

    /// <summary>The outage that was last noted, until it is over.</summary>
    private string? trouble;

    private bool hasConnected;

    /// <param name="after">Null for the events from now on.</param>
    public async Task Follow(ServerClient server, long? after, CancellationToken stop)
    {
        var status = await server.Status(stop);
        stream = status.Stream;
        seen = after ?? status.Seq;
        Connected($"Watching from seq {seen + 1}.");
        while (true)
        {
            try
            {
                await server.Follow(stream, seen.Value, json => Take(stream, json), stop);
            }
            catch (ServerException outage) when (outage.MayPass)
            {
                Failed(outage.Message);
            }
            await Task.Delay(TimeSpan.FromSeconds(1), stop);
        }
    }

    public Task Follow(BrokerAddress broker, BusNames names, CancellationToken stop)
    {
        return RabbitSession.Keep(broker, names, Watch, Failed, stop);

        async Task Watch(RabbitSession session)
        {
            var queue = $"{names.Name}.watch.{Guid.NewGuid():N}";
            await session.StartBus(bus => bus.ReceiveEndpoint(queue, endpoint => Subscribe(endpoint, names.Events)));
            Connected($"Watching {names.Events} at {broker}.");
            await Task.Delay(Timeout.Infinite, session.Ended);
        }
    }

    private void Subscribe(IRabbitMqReceiveEndpointConfigurator endpoint, string exchange)
    {
        // The queue ends with its connection, so that a watcher that has gone leaves nothing to pile up in the broker.
        endpoint.Durable = false;
        endpoint.AutoDelete = true;
        endpoint.Exclusive = true;

        endpoint.PrefetchCount = CommandIntake.Prefetch;
        endpoint.ConcurrentMessageLimit = 1;
        endpoint.Bind(exchange, binding =>
        {
            binding.ExchangeType = ExchangeType.Topic;
            binding.RoutingKey = "#";
            binding.Durable = true;
            binding.AutoDelete = false;
        });
        RawBodies.Receive(endpoint, message =>
        {
            var received = message.ReceiveContext;
            Take(received.TransportHeaders.Get<string>(BusNames.StreamHeader), received.Body.GetBytes());
            return Task.CompletedTask;
        });
    }

    private void Take(string? from, byte[] json)
    {
        if (Read(json) is not { } @event)
            return;
        trouble = null;
        if (from != stream)
        {
            if (seen is not null)
                note("The events now come from another store.");
            stream = from;
            seen = null;
        }

        if (@event.Seq <= seen)
            return;
        if (@event.Seq > seen + 1)
            note($"The events from {seen + 1} to {@event.Seq - 1} were missed. --server with --after {seen} shows them.");
        seen = @event.Seq;
        take(@event.Type, json);
    }

    private Contracts.Event? Read(byte[] json)
    {
        try
        {
            return EventJson.Read(json);
        }
        catch (JsonException)
        {
            note("A message that is no event was passed over.");
            return null;
        }
    }

    private void Connected(string sentence)
    {
        hasConnected = true;
        trouble = null;
        note(sentence);
    }

    private void Failed(string sentence)
    {
        if (!hasConnected)
            throw new BrokerException(sentence);
        if (trouble == sentence)
            return;
        trouble = sentence;
        note($"{sentence} Trying again.");
    }
}
