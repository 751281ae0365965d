using MassTransit;

namespace Simulator.Daemon;

/// <summary>Joins a serving daemon to its bus: commands in, events out, and searches to the workers.</summary>
internal sealed class BusLink(DaemonSettings settings, string stream, Inbox inbox, Publisher publisher, ILogger log)
{
    private static readonly TimeSpan RivalPoll = TimeSpan.FromMilliseconds(250);

    private readonly RepeatedWarning trouble = new(log);
    private volatile JobClient? workers;

    /// <summary>Whether events are getting out.</summary>
    public bool IsConnected { get; private set; }

    /// <summary>Null without a broker, and during an outage.</summary>
    public JobClient? Workers => workers;

    public Task Run(CancellationToken stop) => settings.Broker is { } broker
        ? RabbitSession.Keep(broker, settings.Names, Serve, WarnOfOutage, stop)
        : ServeInProcess(stop);

    private void WarnOfOutage(string cause) =>
        trouble.Say($"{cause} Trying again every second; events wait in the store.");

    private Task Serve(RabbitSession session) =>
        Tasks.Together(session.Ended, stop => SendEvents(session, stop), stop => TakeCommands(session, stop));

    private async Task SendEvents(RabbitSession session, CancellationToken stop)
    {
        var outlet = await session.OpenEvents(stream);
        trouble.Clear();
        log.Information("Connected to the broker at {Broker:l}", settings.Broker!.ToString());
        await Publish(outlet, new JobClient(session), stop);
    }

    /// <summary>
    /// Two daemons on one queue would each get some of the commands.
    /// A frozen one still holds some, which must come first.
    /// </summary>
    private async Task TakeCommands(RabbitSession session, CancellationToken stop)
    {
        var queue = session.Names.Commands;
        var rival = new RepeatedWarning(log);
        while (await session.ConsumersOf(queue) > 0)
        {
            rival.Say(
                $"Another program takes from the queue {queue}. This daemon will once that one has gone; "
                + "--name gives a daemon a queue of its own.");
            await Task.Delay(RivalPoll, stop);
        }

        await session.StartBus(bus => bus.ReceiveEndpoint(queue, endpoint =>
        {
            endpoint.PrefetchCount = CommandIntake.Prefetch;
            endpoint.ConcurrentMessageLimit = CommandIntake.Prefetch;
            endpoint.ExclusiveConsumer = true;
            RawBodies.Receive(endpoint, new CommandIntake(inbox, stop).Take);
        }));
        await Task.Delay(Timeout.Infinite, stop);
    }

    private async Task ServeInProcess(CancellationToken stop)
    {
        await using var bus = await RunningBus.Start(registration => registration.UsingInMemory(Configure), stop);
        var events = await bus.Control.GetSendEndpoint(settings.Names.EventsAddress);
        await Publish(new RawOutlet(events, stream), jobs: null, stop);

        void Configure(IBusRegistrationContext context, IInMemoryBusFactoryConfigurator memory) =>
            memory.ReceiveEndpoint(settings.Names.Commands, endpoint =>
            {
                // This transport has no delivery tags to restore the order by.
                endpoint.ConcurrentMessageLimit = 1;
                RawBodies.Receive(endpoint, new CommandIntake(inbox, stop).Take);
            });
    }

    private async Task Publish(IOutlet outlet, JobClient? jobs, CancellationToken stop)
    {
        IsConnected = true;
        workers = jobs;
        try
        {
            await publisher.Run(outlet, stop);
        }
        finally
        {
            IsConnected = false;
            workers = null;
        }
    }
}
