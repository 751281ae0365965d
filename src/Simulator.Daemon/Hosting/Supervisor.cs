using Microsoft.Extensions.Hosting;

namespace Simulator.Daemon;

/// <summary>The hosted worker: it takes the store when it can, serves it, and starts over when that ends.</summary>
internal sealed class Supervisor(
    DaemonSettings settings,
    DaemonMetrics metrics,
    Troubles troubles,
    IHostApplicationLifetime host,
    ILogger log) : BackgroundService
{
    private const string StoreUnavailable = "store-unavailable";

    private static readonly TimeSpan StandbyPoll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    /// <summary>After a failover, the daemon that served may go first: only it can keep the stream.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(5);

    private readonly Store store = settings.Store;
    private readonly Continuity continuity = new(settings.Store, troubles);
    private Replica? replica;
    private bool hasGivenWay;

    public Latest<DaemonHealth> Health { get; } = new(new DaemonHealth(DaemonRole.Starting, "The daemon is starting."));

    /// <summary>Why it gave up, if it did.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>The state that it last served.</summary>
    public EngineState? LastState { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            // Nothing is written until the port is bound.
            using var bound = CancellationTokenSource.CreateLinkedTokenSource(host.ApplicationStarted, stoppingToken);
            await Task.Delay(Timeout.Infinite, bound.Token).Quietly();

            // The web server stops first and waits for its requests, so the stop is taken early.
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(host.ApplicationStopping, stoppingToken);
            while (!stop.IsCancellationRequested)
            {
                var pause = await TakeTurn(stop.Token);
                await Task.Delay(pause, stop.Token).Quietly();
            }
        }
        catch (Exception failure)
        {
            Failure = failure;
        }
        Health.Value = new DaemonHealth(DaemonRole.Stopped, "The daemon has stopped.");
    }

    /// <summary>Returns how long to wait before the next.</summary>
    private async Task<TimeSpan> TakeTurn(CancellationToken stop)
    {
        try
        {
            using var lease = store.TryLease();
            if (lease is not null)
                return await TakeOver(lease, stop);
            StandBy(stop);
            return StandbyPoll;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was still reading the journal.
            return TimeSpan.Zero;
        }
        catch (StoreUnavailableException outage)
        {
            replica = null;
            hasGivenWay = false;
            troubles.Raise(StoreUnavailable, $"{outage.Message} No command is taken until the store is back.");
            Health.Value = new DaemonHealth(DaemonRole.Unavailable, outage.Message);
            return Retry;
        }
    }

    private void StandBy(CancellationToken stop)
    {
        if (!store.AllowsStandby)
        {
            throw new StoreRefusedException(
                $"Another daemon holds the store {store.Name}: stop that one, or name another --store.");
        }
        if (store.ReadHeader() is { } header && header.Format == store.Schema.Version)
        {
            var followed = Follow(continuity.EnsureNoKnownLoss(header), stop);
            continuity.NoteFollowed(followed);
        }
        if (Health.Value.Role == DaemonRole.Standby)
            return;
        troubles.Clear(StoreUnavailable);
        log.Information("Standing by: another daemon holds the store {Store:l}", store.Name);
        const string Message = "This daemon is standing by, and another serves its store.";
        Health.Value = new DaemonHealth(DaemonRole.Standby, Message);
    }

    /// <summary>Returns how long to wait before the next turn.</summary>
    private async Task<TimeSpan> TakeOver(StoreLease lease, CancellationToken stop)
    {
        if (lease.Remark is { } remark)
            troubles.Note("stale-wal", remark);
        var header = Prepare(stop);
        var incarnation = store.ReadIncarnation();
        if (!hasGivenWay && continuity.KnowsLessThanAnother(header, incarnation))
        {
            log.Information("The database has failed over. The daemon that served it may take it back first");
            hasGivenWay = true;
            return HeadStart;
        }
        await Serve(continuity.Ensure(header, incarnation), incarnation, lease, stop);
        return StandbyPoll;
    }

    private async Task Serve(Header header, string? incarnation, StoreLease lease, CancellationToken stop)
    {
        var options = Follow(header, stop).Engine.Options;
        var before = RunSettings.Read(header.Settings);
        var now = RunSettings.Of(options, settings.Clock);
        using var journal = Journal.Open(store, now.Write(), incarnation);
        if (Health.Value.Role == DaemonRole.Unavailable)
            journal.ProveRoom();

        // Until the new epoch began, a deposed daemon could still store, and a standby could begin a new stream.
        var active = new ActiveDaemon(settings, Follow(store.ReadHeader()!, stop), journal, metrics, troubles, log);
        replica = null;
        TakeUpChanges(active, before, now);
        var watchdog = new Watchdog(active, settings, troubles);
        watchdog.Check();
        Announce(active);
        try
        {
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, lease.Lost);
            await Tasks.Together(CancellationToken.None, watchdog.Run, _ => active.Run(ending.Token));
            if (!stop.IsCancellationRequested)
                throw new StoreUnavailableException($"This daemon has lost its hold on the store {store.Name}.");
        }
        finally
        {
            LastState = active.State;
            continuity.NoteServed(active, journal);
            troubles.DropAllButNotes();
            Health.Value = new DaemonHealth(DaemonRole.Unavailable, "The daemon has stopped serving.");
        }
    }

    private void TakeUpChanges(ActiveDaemon active, RunSettings before, RunSettings now)
    {
        if (now.ChangesFrom(before).ToList() is { Count: > 0 } changes)
            log.Warning("Since the store's last run, {Changes:l}. Every booking is kept", string.Join(", ", changes));

        // A new --clock outranks an old clock.set.
        if (!now.HasClockOf(before) && settings.Clock.Speed is { } speed && active.State.Speed is not null)
            _ = active.Inbox.Put(new Submission([new SetClock(speed)])).Quietly();

        if (before.Clock is { IsSimulated: true } && !settings.Clock.IsSimulated && active.State.Now < active.Clock.Now)
        {
            troubles.Note(
                "clock-ran-forward",
                $"The store last ran with --clock {before.Clock} and stood at {active.State.Now}. "
                + $"On the wall clock it runs forward to {active.Clock.Now}, and all that was due passes at once.");
        }
    }

    /// <summary>Seeds or migrates the store. One that is refused is refused before anything is written.</summary>
    private Header Prepare(CancellationToken stop)
    {
        if (store.ReadHeader() is not { } header)
        {
            Replica.SeedStore(settings);
            return store.ReadHeader()!;
        }

        Inspect(header);
        if (header.Format != store.Schema.Version)
        {
            // Reading it first finds whatever would refuse it, while the release that wrote it can still open it.
            Follow(header, stop);
            Journal.Migrate(store, header);
        }
        return header;
    }

    /// <summary>
    /// Checks the store for damage, and loads a replica, which checks it against the settings.
    /// Both only read, so they go on side by side.
    /// </summary>
    private void Inspect(Header header)
    {
        var inspection = Task.Run(store.Inspect);
        try
        {
            replica ??= new Replica(settings, header, log);
        }
        finally
        {
            // Damage is the better explanation of whatever else went wrong.
            inspection.GetAwaiter().GetResult();
        }
    }

    private Replica Follow(Header header, CancellationToken stop)
    {
        if (replica is null || replica.Stream != header.Stream)
            replica = new Replica(settings, header, log);
        replica.CatchUp(stop);
        return replica;
    }

    private void Announce(ActiveDaemon active)
    {
        troubles.Clear(StoreUnavailable);
        log.Information(
            "Serving {Network} from the store {Store:l}: seq {Seq}, {Bookings} bookings, {Clock:l} clock at {Time:l}",
            active.State.Network.Name, store.Name, active.State.Seq, active.State.Bookings.Count,
            settings.Clock.ToString(), active.Clock.Now.ToString());
        if (!settings.IsGuarded && !active.State.Owners.IsEmpty)
        {
            log.Warning(
                "Some bookings have owners, and no token is asked for: every caller is an operator. "
                + "Is --tokens missing?");
        }
        if (active.State.Network.BeyondBand is { } beyondBand)
            log.Warning("{Warning:l}", beyondBand);
        Health.Value = new DaemonHealth(DaemonRole.Serving, "The daemon is serving.", active);
    }
}
