namespace Simulator.Daemon.Tests;

/// <summary>
/// One life of a daemon on a real SQLite file. It stands between the daemon and its journal, to fail any write in any way.
/// </summary>
internal sealed class Machine : IJournal, IDisposable
{
    private const double Chance = 0.03;

    private readonly string path;
    private readonly Fate fate;
    private readonly Store store;
    private readonly Journal journal;
    private long? tornAt;

    public Machine(string path, Func<Store, DaemonSettings> settingsFor, Fate fate)
    {
        (this.path, this.fate, store) = (path, fate, Store.At(path));
        var settings = settingsFor(store);
        if (store.ReadHeader() is null)
            Replica.SeedStore(settings);
        var replica = new Replica(settings, store.ReadHeader()!, Serilog.Core.Logger.None);
        replica.CatchUp();
        journal = Journal.Open(store, []);
        Active = new ActiveDaemon(settings, replica, this, new DaemonMetrics(), Serilog.Core.Logger.None);
    }

    public ActiveDaemon Active { get; }

    private string Log => path + "-wal";

    public void Append(IReadOnlyList<Entry> entries) => Write(() => journal.Append(entries));

    public void MarkPublished(long seq) => Write(() => journal.MarkPublished(seq));

    public void Save(Snapshot snapshot) => Write(() => journal.Save(snapshot));

    /// <summary>
    /// Copies the files as a loss of power would leave them: with nothing closed, and perhaps with part of the last commit.
    /// </summary>
    public void Crash(string remains)
    {
        File.Copy(path, remains);
        var log = File.ReadAllBytes(Log);
        if (tornAt is { } tear && fate.Random.Next(2) == 0)
            log = log[..(int)tear];
        else if (tornAt is { } noise)
            fate.Random.NextBytes(log.AsSpan((int)noise, Math.Min(512, log.Length - (int)noise)));
        File.WriteAllBytes(remains + "-wal", log);
    }

    public void Dispose()
    {
        journal.Dispose();
        store.Dispose();
    }

    private void Write(Action write)
    {
        if (fate.Strikes(Fault.FailedCommit, Chance))
            throw new StoreUnavailableException("The commit failed.");
        var before = new FileInfo(Log).Length;
        write();
        if (new FileInfo(Log).Length is var after && after > before && fate.Strikes(Fault.TornCommit, Chance))
            tornAt = fate.Random.NextInt64(before, after);
        if (tornAt is not null || fate.Strikes(Fault.CrashAfterCommit, Chance))
            throw new StoreUnavailableException("The machine died before the commit returned.");
    }
}
