using System.IO.Hashing;
using System.Text;

namespace Simulator.Storage;

/// <summary>A fact as a row. Its checksum covers the position, so a row that has moved counts as damaged.</summary>
internal static class FactRow
{
    public const string Columns = "position, body, checksum, seq, type, command, demand";

    public const int ColumnCount = 7;

    // The places of the columns.
    private const int PositionColumn = 0;
    private const int BodyColumn = 1;
    private const int ChecksumColumn = 2;
    private const int SeqColumn = 3;
    private const int TypeColumn = 4;
    private const int CommandColumn = 5;
    private const int DemandColumn = 6;

    public static long Checksum(long position, ReadOnlySpan<byte> body) => (long)XxHash3.HashToUInt64(body, position);

    public static Bookmark BookmarkAt(DbConnection connection, long position)
    {
        var checksums = connection.Rows(
            "SELECT checksum FROM sldsim_facts WHERE position = @p0", row => row.GetInt64(0), position);
        return new Bookmark(position, checksums.FirstOrDefault());
    }

    public static byte[]? Key(string? id) => id is null ? null : Encoding.UTF8.GetBytes(id);

    public static object?[] Values(long position, Entry entry) =>
    [
        position,
        entry.Body,
        Checksum(position, entry.Body),
        entry.Seq,
        entry.Type,
        Key(entry.Command),
        Key(entry.Demand),
    ];

    /// <exception cref="InvalidDataException">The row is not what was written.</exception>
    public static (long Position, Entry Entry) Read(DbDataReader row)
    {
        var body = Body(row);
        var entry = row.IsDBNull(SeqColumn)
            ? new Entry(body)
            : new Entry(body, row.GetInt64(SeqColumn), row.GetString(TypeColumn), Id(CommandColumn), Id(DemandColumn));
        return (row.GetInt64(PositionColumn), entry);

        string? Id(int column) => row.IsDBNull(column) ? null : Encoding.UTF8.GetString(row.Bytes(column));
    }

    /// <inheritdoc cref="Read"/>
    public static StoredEvent ReadEvent(DbDataReader row) =>
        new(row.GetInt64(SeqColumn), row.GetString(TypeColumn), Body(row));

    private static byte[] Body(DbDataReader row)
    {
        var position = row.GetInt64(PositionColumn);
        if (!row.IsDBNull(BodyColumn) && !row.IsDBNull(ChecksumColumn))
        {
            var body = row.Bytes(BodyColumn);
            if (Checksum(position, body) == row.GetInt64(ChecksumColumn))
                return body;
        }
        throw new InvalidDataException($"fact {position} does not match its checksum");
    }
}
