using MassTransit;

namespace Simulator.Daemon;

/// <summary>Joins a serving daemon to its bus: commands in, events out, and searches to the workers.</summary>
internal sealed class BusLink(DaemonSettings settings, string stream, Inbox inbox, Publisher publisher, ILogger log)
{
    private readonly RepeatedWarning trouble = new(log);
    private volatile JobClient? workers;

    /// <summary>Whether events are getting out.</summary>
    public bool IsConnected { get; private set; }

    /// <summary>Null without a broker, and during an outage.</summary>
    public JobClient? Workers => workers;

    public Task Run(CancellationToken stop) => settings.Broker is { } broker
        ? RabbitSession.Keep(
            broker, settings.Names, Serve, cause => trouble.Say($"{cause} Trying again every second; events wait in the store."), stop)
        : ServeInProcess(stop);

    private Task Serve(RabbitSession session) => Tasks.Together(
        session.Ended,
        async stop =>
        {
            var outlet = await session.OpenEvents(stream);
            trouble.Clear();
            log.Information("Connected to the broker at {Broker:l}", settings.Broker!.ToString());
            await Publish(outlet, new JobClient(session), stop);
        },
        stop => TakeCommands(session, stop));

    /// <summary>
    /// Two daemons on one queue would each get some of the commands. A frozen one still holds some, which must come first.
    /// </summary>
    private async Task TakeCommands(RabbitSession session, CancellationToken stop)
    {
        var queue = session.Names.Commands;
        for (var rival = new RepeatedWarning(log); await session.ConsumersOf(queue) > 0; await Task.Delay(250, stop))
            rival.Say($"Another program takes from the queue {queue}. This daemon will once that one has gone; --name gives a daemon a queue of its own.");

        await session.StartBus(bus => bus.ReceiveEndpoint(queue, endpoint =>
        {
            (endpoint.PrefetchCount, endpoint.ConcurrentMessageLimit, endpoint.ExclusiveConsumer) =
                (CommandIntake.Prefetch, CommandIntake.Prefetch, true);
            RawBodies.Receive(endpoint, new CommandIntake(inbox, stop).Take);
        }));
        await Task.Delay(Timeout.Infinite, stop);
    }

    private async Task ServeInProcess(CancellationToken stop)
    {
        await using var bus = await RunningBus.Start(
            registration => registration.UsingInMemory((_, memory) => memory.ReceiveEndpoint(settings.Names.Commands, endpoint =>
            {
                endpoint.ConcurrentMessageLimit = 1; // This transport has no delivery tags to restore the order by.
                RawBodies.Receive(endpoint, new CommandIntake(inbox, stop).Take);
            })),
            stop);
        await Publish(
            new RawOutlet(await bus.Control.GetSendEndpoint(new Uri($"exchange:{settings.Names.Events}?type=topic")), stream), null, stop);
    }

    private async Task Publish(IOutlet outlet, JobClient? jobs, CancellationToken stop)
    {
        (IsConnected, workers) = (true, jobs);
        try
        {
            await publisher.Run(outlet, stop);
        }
        finally
        {
            (IsConnected, workers) = (false, null);
        }
    }
}
