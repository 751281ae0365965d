namespace Simulator.Daemon;

/// <summary>
/// The daemon for as long as it holds its store. If the store fails, all of this is thrown away, and the next starts
/// from what was stored: an outage is recovered from exactly as a crash is.
/// </summary>
internal sealed class ActiveDaemon
{
    /// <summary>
    /// A snapshot slows the writer, so in a burst of commands it waits for this many times the facts.
    /// </summary>
    private const long BusySnapshotFactor = 3;

    /// <summary>
    /// In a lull it slows nobody, so the facts are divided by this. A start after a crash then has few to read.
    /// </summary>
    private const long IdleSnapshotDivisor = 4;

    private static readonly TimeSpan BetweenHousekeeping = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a daemon that stops waits for its last events to be confirmed.</summary>
    private static readonly TimeSpan LongestWaitForEvents = TimeSpan.FromSeconds(3);

    private readonly DaemonSettings settings;
    private readonly IJournal journal;
    private readonly Optimiser optimiser;
    private long snapshotPosition;

    public ActiveDaemon(
        DaemonSettings settings,
        Replica replica,
        IJournal journal,
        DaemonMetrics metrics,
        Troubles troubles,
        ILogger log)
    {
        this.settings = settings;
        this.journal = journal;
        snapshotPosition = replica.SnapshotPosition;
        Engine = replica.Engine;
        Stream = replica.Stream;
        Committed = new Latest<Committed>(replica.Committed);
        Clock = new Clock(settings.Clock, settings.Time, State);
        Batch = new Batch(journal, Committed, settings.Time, metrics);
        Timekeeper = new Timekeeper(Engine, Batch, Clock, settings.Time, metrics, log);
        Writer = new Writer(Timekeeper, Batch, Store, Clock, metrics);
        Publisher = new Publisher(Store, journal, Committed, events => metrics.Observe(events, Clock));
        Link = new BusLink(settings, Stream, Inbox, Publisher, troubles, metrics, log);
        optimiser = new Optimiser(replica, Committed, Inbox, Link, metrics, troubles);

        // For what fell due while no daemon ran.
        _ = Inbox.Put(new WakeUp()).Quietly();
    }

    public string Stream { get; }

    public Store Store => settings.Store;

    public BookingEngine Engine { get; }

    public Latest<Committed> Committed { get; }

    /// <summary>As far as it is stored.</summary>
    public EngineState State => Committed.Value.State;

    public Clock Clock { get; }

    public Inbox Inbox { get; } = new();

    public Batch Batch { get; }

    public Timekeeper Timekeeper { get; }

    public Writer Writer { get; }

    public Publisher Publisher { get; }

    public BusLink Link { get; }

    /// <summary>Serves until it is stopped, and then returns. Any other end is thrown.</summary>
    public async Task Run(CancellationToken stop)
    {
        await Tasks.Together(CancellationToken.None, Link.Run, async failed =>
        {
            await Work(failed, stop);
            using var patience = new CancellationTokenSource(Link.IsConnected ? LongestWaitForEvents : TimeSpan.Zero);
            await Publisher.Cursor.When(cursor => cursor >= State.Seq, patience.Token).Quietly();
        });
        Publisher.SaveCursor();
        SaveSnapshot(after: 1);
    }

    /// <summary>Saves one if <paramref name="after"/> facts or more have followed the last.</summary>
    public void SaveSnapshot(long after)
    {
        var latest = Committed.Value;
        if (latest.Position - snapshotPosition < after)
            return;
        journal.Save(Replica.SnapshotOf(latest));
        snapshotPosition = latest.Position;
    }

    private async Task Work(CancellationToken failed, CancellationToken stop)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, failed);
        try
        {
            await Tasks.Together(
                either.Token,
                ending => Tasks.OnOwnThread(() => Writer.Run(Inbox, ending)),
                ending => Tasks.OnOwnThread(() => Timekeeper.StandIn(Inbox, ending)),
                new WakeUpTimer(Committed, Clock, Inbox).Run,
                ending => Tasks.OnOwnThread(() => KeepHouse(ending)),
                Optimise);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // That is the way to stop.
        }
    }

    /// <summary>On the manual clock, the writer re-plans in line.</summary>
    private Task Optimise(CancellationToken stop) =>
        settings.Clock == ClockSetting.Manual ? Task.Delay(Timeout.Infinite, stop) : optimiser.Run(stop);

    private void KeepHouse(CancellationToken stop)
    {
        var lastSeen = Committed.Value.Position;
        while (!stop.WaitHandle.WaitOne(BetweenHousekeeping))
        {
            Publisher.SaveCursor();
            var position = Committed.Value.Position;
            SaveSnapshot(after: FactsUntilSnapshot(isLull: position == lastSeen));
            lastSeen = position;
        }
    }

    private long FactsUntilSnapshot(bool isLull)
    {
        // A snapshot costs as much as the state is large, so a large state is saved less often.
        var usual = Math.Max(settings.FactsPerSnapshot, State.Bookings.Count + State.Waiting.Count);
        if (!Inbox.IsWriterIdle)
            return BusySnapshotFactor * usual;
        return isLull ? Math.Max(1, usual / IdleSnapshotDivisor) : usual;
    }
}
