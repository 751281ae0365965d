namespace Simulator.Daemon.Tests;

/// <summary>
/// One life of a daemon on a real SQLite file.
/// It stands between the daemon and its journal, to fail any write in any way.
/// </summary>
internal sealed class Machine : IJournal, IDisposable
{
    private const double Chance = 0.03;
    private const int SectorBytes = 512;

    private readonly string path;
    private readonly FaultInjector injector;
    private readonly Store store;
    private readonly Journal journal;
    private long? tornAt;

    public Machine(string path, Func<Store, DaemonSettings> settingsFor, FaultInjector injector)
    {
        this.path = path;
        this.injector = injector;
        store = Store.At(path);
        var settings = settingsFor(store);
        if (store.ReadHeader() is null)
            Replica.SeedStore(settings);
        var log = Serilog.Core.Logger.None;
        var replica = new Replica(settings, store.ReadHeader()!, log);
        replica.CatchUp();
        journal = Journal.Open(store, []);
        Active = new ActiveDaemon(settings, replica, this, new DaemonMetrics(), new Troubles(log), log);
    }

    public ActiveDaemon Active { get; }

    private string Log => path + "-wal";

    public void Append(IReadOnlyList<Entry> entries) => Write(() => journal.Append(entries));

    public void MarkPublished(long seq) => Write(() => journal.MarkPublished(seq));

    public void Save(Snapshot snapshot) => Write(() => journal.Save(snapshot));

    /// <summary>
    /// Copies the files as a loss of power would leave them: nothing closed, and perhaps part of the last commit.
    /// </summary>
    public void Crash(string remains)
    {
        File.Copy(path, remains);
        var log = File.ReadAllBytes(Log);
        File.WriteAllBytes(remains + "-wal", tornAt is { } tear ? Torn(log, (int)tear) : log);
    }

    public void Dispose()
    {
        journal.Dispose();
        store.Dispose();
    }

    /// <summary>The log ends at the tear, or has a sector of noise there.</summary>
    private byte[] Torn(byte[] log, int tear)
    {
        if (injector.Random.Next(2) == 0)
            return log[..tear];
        injector.Random.NextBytes(log.AsSpan(tear, Math.Min(SectorBytes, log.Length - tear)));
        return log;
    }

    private void Write(Action write)
    {
        if (injector.Strikes(Fault.FailedCommit, Chance))
            throw new StoreUnavailableException("The commit failed.");
        var before = new FileInfo(Log).Length;
        write();
        var after = new FileInfo(Log).Length;
        if (after > before && injector.Strikes(Fault.TornCommit, Chance))
            tornAt = injector.Random.NextInt64(before, after);
        if (tornAt is not null || injector.Strikes(Fault.CrashAfterCommit, Chance))
            throw new StoreUnavailableException("The machine died before the commit returned.");
    }
}
