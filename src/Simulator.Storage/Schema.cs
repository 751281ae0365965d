namespace Simulator.Storage;

/// <summary>What a database calls a column of bytes, and a 64-bit primary key.</summary>
internal sealed record ColumnTypes(string Bytes, string Key);

/// <summary>
/// The tables, as the steps that lead from one format to the next.
/// A released step never changes: a new format is a new step.
/// </summary>
internal sealed class Schema(params Func<ColumnTypes, string>[] steps)
{
    public static Schema Current { get; } = new(First);

    public int Version => steps.Length;

    public Schema Then(Func<ColumnTypes, string> step) => new([.. steps, step]);

    /// <summary>Runs inside the caller's transaction, so a step that fails leaves the format that was there.</summary>
    public void Upgrade(DbConnection connection, int from, ColumnTypes types)
    {
        foreach (var step in steps[from..])
            connection.Run(step(types));
        connection.Run("UPDATE sldsim_store SET format = @p0", Version);
    }

    // Ids are bytes, because they may hold NUL and PostgreSQL's text may not.
    // What changes with each commit has a small table of its own.
    private static string First(ColumnTypes types) => $"""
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
}
