using Npgsql;

namespace Simulator.Storage;

/// <summary>A store in the current schema of a PostgreSQL database, version 14 or later.</summary>
internal sealed class PostgresStore(PostgresSettings settings) : Store
{
    /// <summary>
    /// The cluster, the database and the table, which are new after a restore from a dump,
    /// and the timeline, which is new after a promotion. The name of a file of the log starts with its timeline.
    /// </summary>
    private const string SelectIncarnation = """
        SELECT concat_ws('/',
            (SELECT system_identifier FROM pg_control_system()),
            (SELECT oid FROM pg_database WHERE datname = current_database()),
            'sldsim_facts'::regclass::oid,
            left(pg_walfile_name(pg_current_wal_lsn()), 8))
        """;

    private readonly PostgresCluster cluster = new(settings);

    /// <summary>A standby asks for the lease several times a second, on this one session.</summary>
    private NpgsqlConnection? candidate;

    public override string Name => cluster.Name;

    public override bool AllowsStandby => true;

    internal override Dialect Dialect { get; } = new(Bytes: "BYTEA", Key: "BIGINT", CanAddKeys: true);

    public override string? ReadIncarnation() => Read(connection =>
    {
        try
        {
            return connection.One<string>(SelectIncarnation);
        }
        catch (PostgresException refusal) when (IsWithheld(refusal))
        {
            return null;
        }
    });

    public override void Dispose()
    {
        candidate?.Dispose();
        cluster.Dispose();
    }

    internal override DbConnection OpenForWriting()
    {
        var connection = cluster.InUse.Sessions.OpenConnection();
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
        var session = candidate ?? cluster.ChooseWritable();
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
        using var connection = cluster.InUse.Readers.OpenConnection();
        return read(connection);
    }

    protected override bool IsSeeded() => WithReader(connection => connection.One<bool>(
        "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'sldsim_store')"));

    protected override StoreException? Explain(Exception failure)
    {
        if (!PostgresFailures.IsOfDatabase(failure))
            return null;
        var cause = PostgresFailures.Cause(failure);
        if (PostgresFailures.IsDamage(failure))
            return Damaged(cause, failure);
        return PostgresFailures.IsRefusal(failure)
            ? new StoreRefusedException($"The store {Name} refuses: {cause}.", failure)
            : new StoreUnavailableException($"The store {Name} has failed: {cause}.", failure);
    }

    /// <summary>A hosted database may lack the functions that tell, or keep them from this role.</summary>
    private static bool IsWithheld(PostgresException refusal) => refusal.SqlState
        is PostgresErrorCodes.InsufficientPrivilege
        or PostgresErrorCodes.UndefinedFunction
        or PostgresErrorCodes.FeatureNotSupported
        or PostgresErrorCodes.ObjectNotInPrerequisiteState;
}
