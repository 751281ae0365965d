namespace Simulator.Storage;

/// <summary>Where the databases' SQL differs.</summary>
/// <param name="Bytes">The type of a column of bytes.</param>
/// <param name="Key">The type of a 64-bit primary key.</param>
/// <param name="CanAddKeys">Whether a table can get its primary key after it was made.</param>
internal sealed record Dialect(string Bytes, string Key, bool CanAddKeys);

/// <summary>
/// The tables, as the steps that lead from one format to the next.
/// A released step never changes: a new format is a new step.
/// A backup reads an older format as it is, so a step keeps the columns of the header, the facts and the snapshot.
/// </summary>
internal sealed class Schema(params Func<Dialect, string>[] steps)
{
    /// <summary>
    /// PostgreSQL refuses to update a table that is published for logical replication and has no key.
    /// </summary>
    private const string AddKeys = """
        ALTER TABLE sldsim_store ADD COLUMN id INTEGER PRIMARY KEY DEFAULT 1;
        ALTER TABLE sldsim_progress ADD COLUMN incarnation TEXT, ADD COLUMN id INTEGER PRIMARY KEY DEFAULT 1;
        ALTER TABLE sldsim_snapshot ADD PRIMARY KEY (position);
        """;

    public static Schema Current { get; } = new(First, Second);

    public int Version => steps.Length;

    public Schema Then(Func<Dialect, string> step) => new([.. steps, step]);

    public Schema UpTo(int version) => new(steps[..version]);

    /// <summary>Runs inside the caller's transaction, so a step that fails leaves the format that was there.</summary>
    public void Upgrade(DbConnection connection, int from, Dialect dialect)
    {
        foreach (var step in steps[from..])
            connection.Run(step(dialect));
        connection.Run("UPDATE sldsim_store SET format = @p0", Version);
    }

    // Ids are bytes, because they may hold NUL and PostgreSQL's text may not.
    // What changes with each commit has a small table of its own.
    private static string First(Dialect types) => $"""
        CREATE TABLE sldsim_store (
            format INTEGER NOT NULL, stream TEXT NOT NULL, seed {types.Bytes} NOT NULL, settings {types.Bytes} NOT NULL, checksum BIGINT NOT NULL);
        CREATE TABLE sldsim_progress (epoch BIGINT NOT NULL, head BIGINT NOT NULL, published BIGINT NOT NULL);
        CREATE TABLE sldsim_snapshot (position BIGINT NOT NULL, state {types.Bytes} NOT NULL, checksum BIGINT NOT NULL);
        CREATE TABLE sldsim_facts (
            position {types.Key} PRIMARY KEY,
            body {types.Bytes} NOT NULL, checksum BIGINT NOT NULL, seq BIGINT, type TEXT, command {types.Bytes}, demand {types.Bytes});
        CREATE UNIQUE INDEX sldsim_facts_by_seq ON sldsim_facts (seq) WHERE seq IS NOT NULL;
        CREATE INDEX sldsim_facts_by_command ON sldsim_facts (command) WHERE command IS NOT NULL;
        CREATE INDEX sldsim_facts_by_demand ON sldsim_facts (demand) WHERE demand IS NOT NULL;
        """;

    /// <summary>Every table has a key, and the store records the incarnation of its database.</summary>
    private static string Second(Dialect dialect) => dialect.CanAddKeys ? AddKeys : RebuildWithKeys(dialect);

    private static string RebuildWithKeys(Dialect types) => $"""
        ALTER TABLE sldsim_store RENAME TO sldsim_keyless;
        CREATE TABLE sldsim_store (
            format INTEGER NOT NULL, stream TEXT NOT NULL, seed {types.Bytes} NOT NULL, settings {types.Bytes} NOT NULL,
            checksum BIGINT NOT NULL, id INTEGER PRIMARY KEY);
        INSERT INTO sldsim_store SELECT format, stream, seed, settings, checksum, 1 FROM sldsim_keyless;
        DROP TABLE sldsim_keyless;

        ALTER TABLE sldsim_progress RENAME TO sldsim_keyless;
        CREATE TABLE sldsim_progress (
            epoch BIGINT NOT NULL, head BIGINT NOT NULL, published BIGINT NOT NULL,
            incarnation TEXT, id INTEGER PRIMARY KEY);
        INSERT INTO sldsim_progress SELECT epoch, head, published, NULL, 1 FROM sldsim_keyless;
        DROP TABLE sldsim_keyless;

        ALTER TABLE sldsim_snapshot RENAME TO sldsim_keyless;
        CREATE TABLE sldsim_snapshot (
            position {types.Key} PRIMARY KEY, state {types.Bytes} NOT NULL, checksum BIGINT NOT NULL);
        INSERT INTO sldsim_snapshot SELECT position, state, checksum FROM sldsim_keyless;
        DROP TABLE sldsim_keyless;
        """;
}
