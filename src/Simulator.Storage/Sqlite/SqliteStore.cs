using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Simulator.Storage;

/// <summary>A store in one file. Its write-ahead log lets readers and a backup go on beside the writer.</summary>
internal sealed class SqliteStore : Store
{
    /// <summary>A larger file would hold up the start. Its facts are checked as they are read.</summary>
    private const long MostBytesToInspect = 64 << 20;

    // The commit that fills the log to so many pages copies it, and a set-up may be waiting behind that. A large batch
    // touches hundreds of index pages, and with a short log every other one would copy it.
    private const int ShortLogPages = 1500;
    private const int LongLogPages = 8000;
    private const int LargeBatchRows = 500;

    // SQLite's result codes.
    private const int SqlError = 1;
    private const int ReadOnly = 8;
    private const int Corrupt = 11;
    private const int CannotOpen = 14;
    private const int NotADatabase = 26;

    /// <summary>A commit is on disk when it returns. A negative size of cache is in KiB.</summary>
    private static readonly string[] WriterSetUp =
    [
        "PRAGMA journal_mode = WAL",
        "PRAGMA synchronous = FULL",
        "PRAGMA fullfsync = ON",
        "PRAGMA cache_size = -8192",
    ];

    /// <summary>In milliseconds, how long a connection waits for another's lock.</summary>
    private const string SetBusyTimeout = "PRAGMA busy_timeout = 10000";

    /// <summary>SQLite opens a store's files, and recovers them from a crash, only when it first reads.</summary>
    private const string ReadAnything = "PRAGMA schema_version";

    private readonly ConcurrentBag<DbConnection> idleReaders = [];
    private readonly string source;
    private readonly string? path;
    private readonly WriteAheadLog? log;

    /// <summary>A database in memory lasts as long as some connection to it.</summary>
    private readonly DbConnection? anchor;

    private Lazy<bool> hasStaleLog;
    private bool wasLeased;
    private bool wasWritten;

    private SqliteStore(string name, string source, string? path)
    {
        Name = name;
        this.source = source;
        this.path = path;
        log = path is null ? null : new WriteAheadLog(path);
        hasStaleLog = new(() => log?.IsStale(ReadMarkThroughLog) is true, LazyThreadSafetyMode.PublicationOnly);
        anchor = path is null ? Open(source, SqliteOpenMode.ReadWriteCreate) : null;
    }

    public override string Name { get; }

    public override bool AllowsStandby => false;

    // Only a key of exactly this type is the row's own id, with no index beside it.
    internal override Dialect Dialect { get; } = new(Bytes: "BLOB", Key: "INTEGER", CanAddKeys: false);

    /// <summary>Whether nobody has commits under way in the log, and this process is not about to write any.</summary>
    private bool IsAtRest => !wasLeased && log is not null && !(log.HoldsAnything && log.HasIndex);

    public static SqliteStore InFile(string name)
    {
        // Two names for one file must come to one lock.
        var file = new FileInfo(name);
        var path = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        if (Directory.Exists(path))
            throw new StoreRefusedException($"The store {name} is a folder, and must be a file.");
        return new SqliteStore(name, source: path, path);
    }

    /// <summary>A store that keeps nothing once it is disposed.</summary>
    public static SqliteStore InMemory() => new("in memory", $"file:/{Guid.NewGuid():N}?vfs=memdb", path: null);

    public override void Inspect()
    {
        if (path is null || new FileInfo(path).Length > MostBytesToInspect)
            return;
        var verdict = Read(connection => connection.One<string>("PRAGMA quick_check(1)"));
        if (verdict != "ok")
            throw Damaged(verdict.Split('\n')[^1]);

        // Reading a fact checks it.
        _ = ReadFacts(0, ReadProgress().Head).Count();
    }

    public override void Dispose()
    {
        CloseReaders();
        anchor?.Dispose();
        if (wasWritten && File.Exists(path))
            LeaveWalMode();
        wasWritten = false;
    }

    internal override DbConnection OpenForWriting()
    {
        if (!wasWritten && path is not null)
            MarkFile();
        wasWritten = true;
        return Open(source, SqliteOpenMode.ReadWriteCreate, WriterSetUp);
    }

    internal override void Insert(DbConnection connection, IEnumerable<object?[]> rows)
    {
        using var insert = connection.Prepare(
            $"INSERT INTO sldsim_facts ({FactRow.Columns}) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)",
            new object?[FactRow.ColumnCount]);
        var count = 0;
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
                insert.Parameters[column].Value = row[column] ?? DBNull.Value;
            insert.ExecuteNonQuery();
            count++;
        }

        var pages = count < LargeBatchRows ? ShortLogPages : LongLogPages;
        _ = SQLitePCL.raw.sqlite3_wal_autocheckpoint(((SqliteConnection)connection).Handle, pages);
    }

    protected override StoreLease? TakeLease()
    {
        if (path is null)
            return new FileLease(null);
        if (FileLease.TryTake($"{path}-lock") is not { } lease)
            return null;
        try
        {
            wasLeased = true;
            lease.Remark = Recover();
            return lease;
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    protected override T WithReader<T>(Func<DbConnection, T> read)
    {
        var connection = idleReaders.TryTake(out var idle) ? idle : OpenReader();
        try
        {
            return read(connection);
        }
        finally
        {
            idleReaders.Add(connection);
        }
    }

    protected override bool IsSeeded()
    {
        if (path is not null && new FileInfo(path) is { Exists: false } or { Length: 0 })
            return false;
        var tables = WithReader(connection =>
            connection.Rows("SELECT name FROM sqlite_schema", row => row.GetString(0)).ToList());
        if (tables.Count > 0 && !tables.Contains("sldsim_store"))
            throw new StoreRefusedException($"{Name} is another program's database, not a store.");
        return tables.Count > 0;
    }

    protected override StoreException? Explain(Exception failure) => failure switch
    {
        SqliteException { SqliteErrorCode: NotADatabase } => new StoreRefusedException(
            $"{Name} is not a store, or its start is damaged. It was left as it is.", failure),
        SqliteException { SqliteErrorCode: Corrupt or SqlError } => Damaged(failure.Message, failure),
        DirectoryNotFoundException =>
            new StoreRefusedException($"The folder of the store {Name} does not exist.", failure),
        UnauthorizedAccessException =>
            new StoreRefusedException($"This user may not write the store {Name}, or in its folder.", failure),
        SqliteException or IOException =>
            new StoreUnavailableException($"The store {Name} has failed: {failure.Message.TrimEnd('.')}.", failure),
        _ => null,
    };

    /// <summary>A log cannot always be told to be another store's, as when both are from the first release.</summary>
    protected override StoreRefusedException Damaged(string cause, Exception? failure = null)
    {
        var refusal = base.Damaged(cause, failure);
        if (log is not { HoldsAnything: true })
            return refusal;
        return new($"{refusal.Message} If a backup was copied over it, move {log.Path} away.", failure);
    }

    private static SqliteConnection Open(string source, SqliteOpenMode mode, params string[] setUp)
    {
        var address = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false };
        var connection = new SqliteConnection(address.ToString());
        try
        {
            connection.Open();

            // One at a time: a command hides the errors of whatever follows a statement that returns a row.
            foreach (var statement in setUp.Prepend(SetBusyTimeout))
                connection.Run(statement);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Fails at once while another connection is open, where a command would try again for long.</summary>
    private static bool TryLeaveWalMode(SqliteConnection connection)
    {
        _ = SQLitePCL.raw.sqlite3_exec(connection.Handle, "PRAGMA journal_mode = DELETE");
        return connection.One<string>("PRAGMA journal_mode") == "delete";
    }

    /// <summary>Sees to what a crash has left beside the file. Returns what the operator should know of it.</summary>
    private string? Recover()
    {
        if (hasStaleLog.Value)
        {
            CloseReaders();
            var aside = log!.SetAside();
            hasStaleLog = new(false);
            return $"The store {Name} was copied over one that had crashed, whose log is now {aside} and is not used. "
                + "If subscribers have seen events that this copy lacks, restore it with 'sldsim backup --new-stream'.";
        }

        // A crash on the way into or out of WAL mode leaves a journal, which only a writer can roll back.
        if (File.Exists($"{path}-journal") && File.Exists(path))
            Open(source, SqliteOpenMode.ReadWrite, ReadAnything).Dispose();
        return null;
    }

    private void CloseReaders()
    {
        while (idleReaders.TryTake(out var reader))
            reader.Dispose();
    }

    private SqliteConnection OpenReader() => hasStaleLog.Value ? OpenWithoutLog() : OpenWithLog();

    private SqliteConnection OpenWithLog()
    {
        try
        {
            return Open(source, SqliteOpenMode.ReadOnly, ReadAnything);
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is ReadOnly or CannotOpen && IsAtRest)
        {
            // In WAL mode even a reader makes files beside the store, which a read-only folder does not let it.
            return log!.HoldsAnything ? OpenWithIndexInMemory() : OpenWithoutLog();
        }
    }

    private SqliteConnection OpenWithoutLog() => Open(WithOption("immutable=1"), SqliteOpenMode.ReadOnly);

    /// <summary>An exclusive connection needs no index file. Its lock would need the right to write.</summary>
    private SqliteConnection OpenWithIndexInMemory()
    {
        var withoutLocks = OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none";
        return Open(WithOption(withoutLocks), SqliteOpenMode.ReadOnly, "PRAGMA locking_mode = EXCLUSIVE");
    }

    private string WithOption(string option) => $"file:{Uri.EscapeDataString(source)}?{option}";

    private int ReadMarkThroughLog()
    {
        using var connection = OpenWithLog();
        return connection.One<int>("PRAGMA application_id");
    }

    /// <summary>
    /// If a backup is reading an old store, that stays in WAL mode, and gets its mark at a later start.
    /// </summary>
    private void MarkFile()
    {
        CloseReaders();
        using var connection = Open(source, SqliteOpenMode.ReadWriteCreate);
        if (connection.One<int>("PRAGMA application_id") != WriteAheadLog.Mark && TryLeaveWalMode(connection))
            connection.Run(FormattableString.Invariant($"PRAGMA application_id = {WriteAheadLog.Mark}"));
    }

    /// <summary>Makes a store at rest one file, which can be read anywhere and shows that it has no log.</summary>
    private void LeaveWalMode()
    {
        try
        {
            using var connection = Open(source, SqliteOpenMode.ReadWrite, ReadAnything);
            TryLeaveWalMode(connection);
        }
        catch (SqliteException)
        {
            // The log stays beside the file, and the next start reads it there.
        }
    }
}
