using System.Security.Cryptography;

namespace Simulator.Storage;

/// <summary>
/// Writes to a store, for the holder of its lease.
/// Opening it begins a new epoch, and each write checks that epoch in its own transaction.
/// So a daemon that was frozen and replaced stores nothing when it wakes.
/// </summary>
internal sealed class Journal : IJournal, IDisposable
{
    private const int ProofBytes = 1 << 20;

    /// <summary>No true snapshot has this position.</summary>
    private const long ProofPosition = -1;

    private readonly Store store;
    private readonly DbConnection connection;
    private readonly Lock gate = new();

    private Journal(Store store)
    {
        this.store = store;
        connection = store.Guarded(store.OpenForWriting);
    }

    public long Epoch { get; private set; }

    /// <summary>The last fact that is known to be stored.</summary>
    public Bookmark End { get; private set; } = new(Position: 0, Checksum: 0);

    /// <summary>Makes the tables of an empty store, and fills them with any facts: all of it, or nothing.</summary>
    public static void Seed(Store store, Header header, IEnumerable<Entry>? facts = null, long published = 0)
    {
        using var journal = new Journal(store);
        journal.Transact(connection =>
        {
            store.Schema.Upgrade(connection, from: 0, store.Dialect);
            connection.Run(
                "INSERT INTO sldsim_store (format, stream, seed, settings, checksum) VALUES (@p0, @p1, @p2, @p3, @p4)",
                store.Schema.Version, header.Stream, header.Seed, header.Settings, FactRow.Checksum(0, header.Seed));
            store.Insert(connection, RowsAfter(0, facts ?? []));
            var head = connection.One<long>("SELECT coalesce(max(position), 0) FROM sldsim_facts");
            connection.Run(
                "INSERT INTO sldsim_progress (epoch, head, published) VALUES (0, @p0, @p1)", head, published);
        });
    }

    /// <summary>Brings a store of an older format up to this release's, in one transaction.</summary>
    public static void Migrate(Store store, Header header)
    {
        if (header.Format == store.Schema.Version)
            return;
        using var journal = new Journal(store);
        journal.Transact(connection =>
        {
            store.Evict(connection);
            store.Schema.Upgrade(connection, header.Format, store.Dialect);
        });
    }

    /// <summary>
    /// Gives the store a new stream id, unless it has left <paramref name="stream"/> already. It needs no lease:
    /// it also begins an epoch, so a daemon that serves the old stream stores nothing more.
    /// </summary>
    public static void LeaveStream(Store store, string stream, string? incarnation)
    {
        using var journal = new Journal(store);
        journal.Transact(connection =>
        {
            var left = connection.Run(
                "UPDATE sldsim_store SET stream = @p0 WHERE stream = @p1", Header.NewStream(), stream);
            if (left > 0)
                journal.BeginEpoch(incarnation);
        });
    }

    /// <summary>Takes over a seeded store, and records the settings that now hold.</summary>
    /// <param name="incarnation">The one in which the store was found to have all that its stream has shown.</param>
    public static Journal Open(Store store, byte[] settings, string? incarnation = null)
    {
        var journal = new Journal(store);
        try
        {
            journal.Transact(connection =>
            {
                store.Evict(connection);
                connection.Run("UPDATE sldsim_store SET settings = @p0", settings);
                journal.BeginEpoch(incarnation);
            });
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    public void Append(IReadOnlyList<Entry> entries)
    {
        lock (gate)
        {
            var head = End.Position + entries.Count;
            Write("head = @p1", head, () => store.Insert(connection, RowsAfter(End.Position, entries)));
            if (entries is [.., var last])
                End = new Bookmark(head, FactRow.Checksum(head, last.Body));
        }
    }

    public void MarkPublished(long seq) => Write("published = @p1", seq);

    public void Save(Snapshot snapshot) => Write(() =>
    {
        connection.Run("DELETE FROM sldsim_snapshot");
        InsertSnapshot(snapshot);
    });

    /// <summary>Writes a mebibyte and drops it again. A full disk often has room for a small write.</summary>
    public void ProveRoom() => Write(() =>
    {
        InsertSnapshot(new Snapshot(ProofPosition, RandomNumberGenerator.GetBytes(ProofBytes)));
        connection.Run("DELETE FROM sldsim_snapshot WHERE position = @p0", ProofPosition);
    });

    public void Dispose()
    {
        lock (gate)
            connection.Dispose();
    }

    private static IEnumerable<object?[]> RowsAfter(long position, IEnumerable<Entry> entries)
    {
        foreach (var entry in entries)
        {
            position++;
            yield return FactRow.Values(position, entry);
        }
    }

    private void BeginEpoch(string? incarnation)
    {
        connection.Run("UPDATE sldsim_progress SET epoch = epoch + 1, incarnation = @p0", incarnation);
        Epoch = connection.One<long>("SELECT epoch FROM sldsim_progress");
        End = FactRow.BookmarkAt(connection, connection.One<long>("SELECT head FROM sldsim_progress"));
    }

    private void InsertSnapshot(Snapshot snapshot) => connection.Run(
        "INSERT INTO sldsim_snapshot (position, state, checksum) VALUES (@p0, @p1, @p2)",
        snapshot.Position, snapshot.State, FactRow.Checksum(snapshot.Position, snapshot.State));

    /// <summary>
    /// The update holds the row until the commit, so a successor's epoch begins wholly before this write or after it.
    /// </summary>
    private void Write(string assignment, long value, Action? more = null) => Transact(_ =>
    {
        var updated = connection.Run($"UPDATE sldsim_progress SET {assignment} WHERE epoch = @p0", Epoch, value);
        if (updated != 1)
            throw new StoreUnavailableException($"Another daemon has taken over the store {store.Name}.");
        more?.Invoke();
    });

    /// <summary>
    /// For a write that is no progress. The epoch is set to itself, only to check it and hold the row.
    /// </summary>
    private void Write(Action work) => Write("epoch = @p1", Epoch, work);

    private void Transact(Action<DbConnection> work)
    {
        lock (gate)
        {
            store.Guarded(() =>
            {
                if (connection.State != System.Data.ConnectionState.Open)
                    throw new StoreUnavailableException($"The connection to the store {store.Name} has ended.");
                using var transaction = connection.BeginTransaction();
                work(connection);
                transaction.Commit();
                return true;
            });
        }
    }
}
