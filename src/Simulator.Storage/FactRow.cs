using System.IO.Hashing;
using System.Text;

namespace Simulator.Storage;

/// <summary>A fact as a row. Its checksum covers the position too, so a row that has moved counts as damaged.</summary>
internal static class FactRow
{
    public const string Columns = "position, body, checksum, seq, type, command, demand";

    public static long Checksum(long position, ReadOnlySpan<byte> body) => (long)XxHash3.HashToUInt64(body, position);

    public static byte[]? Key(string? id) => id is null ? null : Encoding.UTF8.GetBytes(id);

    public static object?[] Values(long position, Entry entry) =>
        [position, entry.Body, Checksum(position, entry.Body), entry.Seq, entry.Type, Key(entry.Command), Key(entry.Demand)];

    /// <exception cref="InvalidDataException">The row is not what was written.</exception>
    public static (long Position, Entry Entry) Read(DbDataReader row)
    {
        var body = Body(row);
        return (row.GetInt64(0), row.IsDBNull(3) ? new Entry(body) : new Entry(body, row.GetInt64(3), row.GetString(4), Id(5), Id(6)));

        string? Id(int column) => row.IsDBNull(column) ? null : Encoding.UTF8.GetString(row.Bytes(column));
    }

    /// <inheritdoc cref="Read"/>
    public static StoredEvent ReadEvent(DbDataReader row) => new(row.GetInt64(3), row.GetString(4), Body(row));

    private static byte[] Body(DbDataReader row) =>
        !row.IsDBNull(1) && !row.IsDBNull(2) && row.Bytes(1) is var body && Checksum(row.GetInt64(0), body) == row.GetInt64(2)
            ? body
            : throw new InvalidDataException($"fact {row.GetInt64(0)} does not match its checksum");
}
