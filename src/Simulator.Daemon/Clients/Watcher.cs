using System.Text.Json;
using MassTransit;
using RabbitMQ.Client;

namespace Simulator.Daemon;

/// <summary>
/// Follows a daemon's events, each once and in order, through restarts and outages. Only the first connection must succeed.
/// </summary>
/// <param name="take">Gets an event's type and its bytes.</param>
/// <param name="note">Gets a sentence when something happens to the connection, or events are missed.</param>
internal sealed class Watcher(Action<string, byte[]> take, Action<string> note)
{
    private string? stream, trouble;
    private long? seen;
    private bool hasConnected;

    /// <param name="after">Null for the events from now on.</param>
    public async Task Follow(ServerClient server, long? after, CancellationToken stop)
    {
        var status = await server.Status(stop);
        (stream, seen) = (status.Stream, after ?? status.Seq);
        Connected($"Watching from seq {seen + 1}.");
        for (; ; await Task.Delay(TimeSpan.FromSeconds(1), stop))
        {
            try
            {
                await server.Follow(stream, seen.Value, json => Take(stream, json), stop);
            }
            catch (ServerException outage) when (outage.MayPass)
            {
                Failed(outage.Message);
            }
        }
    }

    /// <summary>
    /// Its queue lasts only as long as its connection, so that a watcher that has gone leaves nothing to pile up in the broker.
    /// </summary>
    public Task Follow(BrokerAddress broker, BusNames names, CancellationToken stop) => RabbitSession.Keep(broker, names, async session =>
    {
        await session.StartBus(bus => bus.ReceiveEndpoint($"{names.Name}.watch.{Guid.NewGuid():N}", endpoint =>
        {
            (endpoint.Durable, endpoint.AutoDelete, endpoint.Exclusive) = (false, true, true);
            (endpoint.PrefetchCount, endpoint.ConcurrentMessageLimit) = (CommandIntake.Prefetch, 1);
            endpoint.Bind(names.Events, binding =>
                (binding.ExchangeType, binding.RoutingKey, binding.Durable, binding.AutoDelete) = (ExchangeType.Topic, "#", true, false));
            RawBodies.Receive(endpoint, message =>
            {
                Take(message.ReceiveContext.TransportHeaders.Get<string>(BusNames.StreamHeader), message.ReceiveContext.Body.GetBytes());
                return Task.CompletedTask;
            });
        }));
        Connected($"Watching {names.Events} at {broker}.");
        await Task.Delay(Timeout.Infinite, session.Ended);
    }, Failed, stop);

    private void Take(string? from, byte[] json)
    {
        if (Read(json) is not { } @event)
            return;
        if (from != stream && seen is not null)
            note("The events now come from another store.");
        (stream, seen, trouble) = (from, from == stream ? seen : null, null);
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
        (hasConnected, trouble) = (true, null);
        note(sentence);
    }

    private void Failed(string sentence)
    {
        if (!hasConnected)
            throw new BrokerException(sentence);
        if (trouble != sentence)
            note($"{trouble = sentence} Trying again.");
    }
}
