using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>
/// Follows a daemon's events, each once and in order, through restarts and outages.
/// Only the first connection must succeed.
/// </summary>
/// <param name="take">Gets an event's type and its bytes.</param>
/// <param name="note">Gets a sentence when something happens to the connection, or events are missed.</param>
internal sealed class Watcher(Action<string, byte[]> take, Action<string> note)
{
    /// <summary>Of the last event that was handed on.</summary>
    private EventPosition? position;

    /// <summary>The outage that was last noted, until it is over.</summary>
    private string? trouble;

    private bool hasConnected;

    /// <param name="after">Null for the events from now on.</param>
    public async Task Follow(DaemonClient server, long? after, CancellationToken stop)
    {
        var status = await server.GetStatus(stop);
        var start = new EventPosition(status.Stream, after ?? status.Seq);
        Connected($"Watching from seq {start.Seq + 1}.");
        await foreach (var received in server.FollowThroughOutages(start, Failed, stop))
            Take(received);
    }

    public Task Follow(BrokerAddress broker, BusNames names, CancellationToken stop)
    {
        return RabbitSession.Keep(broker, names, Watch, Failed, stop);

        async Task Watch(RabbitSession session)
        {
            var queue = $"{names.Name}.watch.{Guid.NewGuid():N}";
            await session.StartBus(bus => bus.ReceiveEndpoint(queue, each => EventQueue.Configure(each, names, Take)));
            Connected($"Watching {names.Events} at {broker}.");
            await Task.Delay(Timeout.Infinite, session.Ended);
        }
    }

    private void Take(ReceivedEvent? received)
    {
        if (received is null)
        {
            note("A message that is no event was passed over.");
            return;
        }
        trouble = null;
        if (position is not null && position.Stream != received.Stream)
        {
            note("The events now come from another store.");
            position = null;
        }

        var seq = received.Event.Seq;
        var seen = position?.Seq;
        if (seq <= seen)
            return;
        if (seq > seen + 1)
            note($"The events from {seen + 1} to {seq - 1} were missed. --server with --after {seen} shows them.");
        position = received.Position;
        take(received.Event.Type, received.Json);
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
