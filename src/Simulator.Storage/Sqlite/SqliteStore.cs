using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Simulator.Storage;

/// <summary>A store in one file. Its write-ahead log lets readers and a backup go on beside the writer.</summary>
internal sealed class SqliteStore : Store
{
    private const long MostBytesToInspect = 64 << 20;

    // SQLite's result codes.
    private const int SqlError = 1;
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    /// <summary>A commit is on disk when it returns. A negative size of cache is in KiB.</summary>
    private const string WriterSetUp =
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA cache_size = -8192";

    private readonly ConcurrentBag<DbConnection> idleReaders = [];
    private readonly string source;
    private readonly string? path;

    /// <summary>A database in memory lasts as long as some connection to it.</summary>
    private readonly DbConnection? anchor;

    private bool written;

    private SqliteStore(string name, string source, string? path)
    {
        Name = name;
        this.source = source;
        this.path = path;
        anchor = path is null ? Open(SqliteOpenMode.ReadWriteCreate) : null;
    }

    public override string Name { get; }

    public override bool AllowsStandby => false;

    // Only a key of exactly this type is the row's own id, with no index beside it.
    internal override ColumnTypes Types { get; } = new(Bytes: "BLOB", Key: "INTEGER");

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
        while (idleReaders.TryTake(out var reader))
            reader.Dispose();
        anchor?.Dispose();
        if (written && File.Exists(path))
            FoldLogIn();
    }

    internal override DbConnection OpenForWriting()
    {
        written = true;
        return Open(SqliteOpenMode.ReadWriteCreate, WriterSetUp);
    }

    internal override void Insert(DbConnection connection, IEnumerable<object?[]> rows)
    {
        using var insert = connection.Prepare(
            $"INSERT INTO sldsim_facts ({FactRow.Columns}) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)",
            new object?[FactRow.ColumnCount]);
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
                insert.Parameters[column].Value = row[column] ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }
    }

    protected override StoreLease? TakeLease() =>
        path is null ? new FileLease(null) : FileLease.TryTake($"{path}-lock");

    protected override T WithReader<T>(Func<DbConnection, T> read)
    {
        var connection = idleReaders.TryTake(out var idle) ? idle : Open(SqliteOpenMode.ReadOnly);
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
        SqliteException { SqliteErrorCode: NotADatabase } =>
            new StoreRefusedException($"{Name} is not a store, or its start is damaged. It was left as it is.", failure),
        SqliteException { SqliteErrorCode: Corrupt or SqlError } => Damaged(failure.Message, failure),
        DirectoryNotFoundException =>
            new StoreRefusedException($"The folder of the store {Name} does not exist.", failure),
        UnauthorizedAccessException =>
            new StoreRefusedException($"This user may not write the store {Name}, or in its folder.", failure),
        SqliteException or IOException =>
            new StoreUnavailableException($"The store {Name} has failed: {failure.Message.TrimEnd('.')}.", failure),
        _ => null,
    };

    /// <summary>The last connection to close moves the log into the file, but only if it may write.</summary>
    private void FoldLogIn()
    {
        try
        {
            Open(SqliteOpenMode.ReadWrite, "SELECT count(*) FROM sqlite_schema").Dispose();
        }
        catch (SqliteException)
        {
            // The log stays beside the file, and the next start reads it there.
        }
    }

    private SqliteConnection Open(SqliteOpenMode mode, string setUp = "")
    {
        var address = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false };
        var connection = new SqliteConnection(address.ToString());
        try
        {
            connection.Open();
            connection.Run($"PRAGMA busy_timeout = 10000; {setUp}");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
