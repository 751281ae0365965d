using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>
/// A store's state, from its last snapshot and the facts since. It only reads, so a standby keeps one.
/// </summary>
internal sealed class Replica
{
    private readonly Store store;

    /// <exception cref="StoreRefusedException">The store does not go with the settings.</exception>
    public Replica(DaemonSettings settings, Header header, ILogger log)
    {
        store = settings.Store;
        Stream = header.Stream;
        Seed = StoreSeed.Read(header.Seed);
        var network = Seed.ReadNetwork();
        NetworkCheck.Require(settings, network, log);
        Engine = EngineFor(settings, network, Seed.Complete(settings, network), log);
        Committed = Restore(log) ?? new Committed(Engine.Start(Seed.Start), Position: 0);
        SnapshotPosition = Committed.Position;
    }

    public string Stream { get; }

    public StoreSeed Seed { get; }

    public BookingEngine Engine { get; }

    public Committed Committed { get; private set; }

    /// <summary>Where the fold began.</summary>
    public long SnapshotPosition { get; }

    /// <summary>Gives an empty store its network, options and stream id.</summary>
    public static void SeedStore(DaemonSettings settings)
    {
        var store = settings.Store;
        if (settings.Network is not { } network)
            throw new StoreRefusedException($"The store {store.Name} is empty, so NETWORK is needed to seed it.");

        var options = EngineFor(settings, network, settings.Options).Options;
        var seed = StoreSeed.Of(network, options, settings.Start ?? Instant.From(settings.Time.GetUtcNow()));
        var completed = options with { Wavelengths = seed.Wavelengths, BandSize = seed.BandSize, Drop = seed.Drop };
        var running = RunSettings.Of(completed, settings.Clock);
        Journal.Seed(store, new Header(Header.NewStream(), seed.Write(), running.Write()));
    }

    public static Snapshot SnapshotOf(Committed committed) =>
        new(committed.Position, Gzip.Compress(SnapshotJson.Write(committed.State)));

    /// <summary>Takes in the facts that were stored since the last call. Nothing is planned again.</summary>
    /// <exception cref="OperationCanceledException">It was stopped, and is as it was.</exception>
    public void CatchUp(CancellationToken stop = default)
    {
        var (state, position) = Committed;
        foreach (var entry in store.ReadFacts(position, store.ReadProgress().Head))
        {
            stop.ThrowIfCancellationRequested();
            position++;
            state = state.Apply(Read(entry, position));
        }
        Committed = new Committed(state, position);
    }

    private static BookingEngine EngineFor(
        DaemonSettings settings, Network network, PlanningOptions options, ILogger? log = null)
    {
        // The manual clock promises the events of a replay, so its re-plans run in line as a replay's do.
        // A search in the background leaves a core to the writer, so that set-ups are on time.
        var isInline = settings.Clock == ClockSetting.Manual;
        var threads = isInline ? options.Threads : Math.Clamp(Environment.ProcessorCount - 1, 1, options.Threads);
        return new(network, options with { Threads = threads }, new EngineSettings
        {
            InlineReplans = isInline,
            SimulatedClock = settings.Clock.IsSimulated,
            ServedPlan = settings.ServedPlan,
            OnBug = bug =>
                log?.Error(bug, "A command, a re-plan or a step that was due has failed, and was taken back"),
        });
    }

    private Fact Read(Entry entry, long position)
    {
        try
        {
            var fact = FactJson.Read(entry.Body);
            if (fact is Published { Event: UnknownEvent })
                throw new JsonException();
            return fact;
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            // Its checksum holds, so it is as it was written.
            throw new StoreRefusedException(
                $"Fact {position} of the store {store.Name} is from a newer release of sldsim. "
                + "The store was left as it is.",
                failure);
        }
    }

    private Committed? Restore(ILogger log)
    {
        try
        {
            if (store.ReadSnapshot() is not { } snapshot)
                return null;
            var state = SnapshotJson.Read(Gzip.Decompress(snapshot.State), Engine);
            return new Committed(state, snapshot.Position);
        }
        catch (NotSupportedException outdated)
        {
            log.Information("The whole journal is read this once. {Cause:l}", outdated.Message);
            return null;
        }
        catch (Exception failure) when (failure is not StoreException)
        {
            log.Warning(
                "The store's snapshot cannot be used, so the whole journal is read: {Cause:l}", failure.Message);
            return null;
        }
    }
}
