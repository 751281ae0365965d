using MassTransit;

namespace Simulator.Daemon;

/// <summary>
/// Joins a serving daemon to its bus: commands in, events and replies out, and searches to the workers.
/// Each has its own connection, so that trouble with one stops no other.
/// </summary>
internal sealed class BusLink(
    DaemonSettings settings,
    string stream,
    Inbox inbox,
    Publisher publisher,
    Troubles troubles,
    DaemonMetrics metrics,
    ILogger log)
{
    private const string Unreachable = "broker-unreachable";

    /// <summary>
    /// A queue whose node is down may keep its declaration waiting, and events must not wait with it.
    /// </summary>
    private static readonly TimeSpan LongestDeclaration = TimeSpan.FromSeconds(2);

    private volatile IOutlet? outlet;
    private volatile JobClient? workers;

    /// <summary>Whether events are getting out.</summary>
    public bool IsConnected => outlet is not (null or WatchedOutlet { IsHeldUp: true });

    /// <summary>Null without a broker, and while it takes no messages.</summary>
    public JobClient? Workers => IsConnected ? workers : null;

    public Task Run(CancellationToken stop) =>
        settings.Broker is { } broker ? Serve(broker, stop) : ServeInProcess(stop);

    private Task Serve(BrokerAddress broker, CancellationToken stop)
    {
        var names = settings.Names;
        var replies = new ReplyQueue(broker, names, stream, troubles, metrics, log);
        var intake = new CommandIntake(inbox, replies, troubles, log);

        // The replies stop last, since the intake answers what is stored as it stops.
        return Tasks.Together(CancellationToken.None, replies.Run, async failed =>
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, failed);
            await Tasks.Together(
                either.Token,
                ending => RabbitSession.Keep(broker, names, SendEvents, ReportOutage, ending),
                ending => intake.Run(broker, names, ending),
                ending => RabbitSession.Keep(broker, names, OfferJobs, NoteLostWorkers, ending));
        });
    }

    private void ReportOutage(string cause) =>
        troubles.Raise(Unreachable, $"{cause} Trying again every second; events wait in the store.");

    /// <summary>Nothing waits for it: the daemon searches by itself meanwhile.</summary>
    private void NoteLostWorkers(string cause) => log.Debug("No worker can be reached. {Cause:l}", cause);

    private async Task SendEvents(RabbitSession session)
    {
        var events = await session.OpenEvents(stream);

        // Whoever sees the daemon connected may send it commands. If this fails, the intake says why.
        await session.Declarations.DeclareQueue(session.Names.Commands).WaitAsync(LongestDeclaration).Quietly();
        session.Ended.ThrowIfCancellationRequested();

        troubles.Clear(Unreachable);
        log.Information("Connected to the broker at {Broker:l}", session.Host.ToString());
        await Publish(new WatchedOutlet(events, session, troubles, metrics), session.Ended);
    }

    private async Task OfferJobs(RabbitSession session)
    {
        workers = new JobClient(session);
        try
        {
            await Task.Delay(Timeout.Infinite, session.Ended);
        }
        finally
        {
            workers = null;
        }
    }

    private async Task ServeInProcess(CancellationToken stop)
    {
        await using var bus = await RunningBus.Start(registration => registration.UsingInMemory(), stop);
        var events = await bus.Control.GetSendEndpoint(settings.Names.EventsAddress);
        await Publish(new InProcessOutlet(events), stop);
    }

    private async Task Publish(IOutlet events, CancellationToken stop)
    {
        outlet = events;
        try
        {
            await publisher.Run(events, stop);
        }
        finally
        {
            outlet = null;
        }
    }
}
