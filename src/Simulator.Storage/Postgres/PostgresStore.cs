using System.Net.Sockets;
using Npgsql;

namespace Simulator.Storage;

/// <summary>A store in the current schema of a PostgreSQL database, version 14 or later.</summary>
internal sealed class PostgresStore(NpgsqlConnectionStringBuilder settings) : Store
{
    private readonly NpgsqlDataSource readers = NpgsqlDataSource.Create(settings);

    /// <summary>Sessions with settings and locks of their own, which must end when they are closed.</summary>
    private readonly NpgsqlDataSource sessions = NpgsqlDataSource.Create(
        new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false });

    /// <summary>A standby asks for the lease several times a second, on this one session.</summary>
    private NpgsqlConnection? candidate;

    public override string Name { get; } = $"postgres://{settings.Host}:{settings.Port}/{settings.Database}";

    public override bool AllowsStandby => true;

    internal override ColumnTypes Types { get; } = new(Bytes: "BYTEA", Key: "BIGINT");

    public override void Dispose()
    {
        candidate?.Dispose();
        readers.Dispose();
        sessions.Dispose();
    }

    internal override DbConnection OpenForWriting()
    {
        var connection = sessions.OpenConnection();
        // Any other setting waits for the disk at least, and the operator may have chosen to wait for a replica too.
        connection.Run(
            "SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'");
        return connection;
    }

    internal override void Insert(DbConnection connection, IEnumerable<object?[]> rows)
    {
        using var copy = ((NpgsqlConnection)connection).BeginBinaryImport(
            $"COPY sldsim_facts ({FactRow.Columns}) FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
            copy.WriteRow(row);
        copy.Complete();
    }

    /// <summary>A daemon that froze inside a transaction would hold the row of the epoch for ever.</summary>
    internal override void Evict(DbConnection connection) => connection.Run("""
        SELECT pg_terminate_backend(pid) FROM pg_locks
        WHERE database = (SELECT oid FROM pg_database WHERE datname = current_database())
          AND relation = 'sldsim_progress'::regclass AND mode = 'RowExclusiveLock' AND pid <> pg_backend_pid()
        """);

    protected override StoreLease? TakeLease()
    {
        var session = candidate ?? sessions.OpenConnection();
        candidate = null;
        try
        {
            var lease = PostgresLease.TryTake(session);
            if (lease is null)
                candidate = session;
            return lease;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    protected override T WithReader<T>(Func<DbConnection, T> read)
    {
        using var connection = readers.OpenConnection();
        return read(connection);
    }

    protected override bool IsSeeded() => WithReader(connection => connection.One<bool>(
        "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'sldsim_store')"));

    protected override StoreException? Explain(Exception failure) => failure switch
    {
        PostgresException error when IsDamage(error.SqlState) => Damaged(error.MessageText, failure),
        PostgresException refusal when IsRefusal(refusal.SqlState) =>
            new StoreRefusedException($"The store {Name} refuses: {refusal.MessageText}.", failure),
        NpgsqlException or SocketException or TimeoutException or IOException =>
            new StoreUnavailableException($"The store {Name} has failed: {Cause(failure).TrimEnd('.')}.", failure),
        _ => null,
    };

    /// <summary>Class XX is for corrupt data and the server's internal errors.</summary>
    private static bool IsDamage(string sqlState) =>
        sqlState is PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn or ['X', 'X', ..];

    /// <summary>
    /// By class: a wrong password (28), no such database (3D) or schema (3F),
    /// and no right to the tables or a server too old for a setting (42).
    /// </summary>
    private static bool IsRefusal(string sqlState) =>
        sqlState is ['2', '8', ..] or ['3', 'D' or 'F', ..] or ['4', '2', ..];

    private static string Cause(Exception failure) =>
        (failure as PostgresException)?.MessageText ?? failure.GetBaseException().Message;
}
