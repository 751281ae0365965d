namespace Simulator.Storage;

/// <summary>Long runs of facts are read a page at a time, so a slow reader holds neither a connection nor much memory.</summary>
internal abstract partial class Store
{
    private const int PageRows = 1024, PageBytes = 4 << 20;

    /// <summary>Null for a store that is still empty.</summary>
    public Header? ReadHeader() => !Guarded(IsSeeded) ? null : Read(connection =>
    {
        // A later format may have other columns, so its number is read alone.
        var format = connection.Rows("SELECT format FROM sldsim_store", row => row.GetInt32(0)).FirstOrDefault();
        if (format > Schema.Version)
        {
            throw new StoreRefusedException(
                $"The store {Name} has format {format}, from a newer release of sldsim: this one reads up to {Schema.Version}.");
        }
        var (header, checksum) = connection
            .Rows("SELECT stream, seed, settings, checksum FROM sldsim_store",
                row => (new Header(row.GetString(0), row.Bytes(1), row.Bytes(2)), row.GetInt64(3)))
            .FirstOrDefault();
        return format >= 1 && checksum == FactRow.Checksum(0, header.Seed)
            ? header with { Format = format }
            : throw Damaged("its header is not as it was written");
    });

    public Progress ReadProgress() => Read(connection =>
        connection.Rows(
            "SELECT head, published FROM sldsim_progress", row => new Progress(row.GetInt64(0), row.GetInt64(1))).ToList() is [var progress]
            ? progress
            : throw Damaged("it does not say where its journal ends"));

    /// <summary>Null if there is none, or none that is whole.</summary>
    public Snapshot? ReadSnapshot() => Read(connection => connection
        .Rows("SELECT position, state, checksum FROM sldsim_snapshot",
            row => (Snapshot: new Snapshot(row.GetInt64(0), row.Bytes(1)), Checksum: row.GetInt64(2)))
        .FirstOrDefault(row => row.Checksum == FactRow.Checksum(row.Snapshot.Position, row.Snapshot.State)).Snapshot);

    /// <summary>
    /// The facts past the position <paramref name="after"/>, up to and with <paramref name="through"/>. None may be missing.
    /// </summary>
    public IEnumerable<Entry> ReadFacts(long after, long through)
    {
        while (after < through)
        {
            var page = Page(
                "position > @p0 AND position <= @p1 ORDER BY position", FactRow.Read, row => row.Entry.Body.Length, after, through);
            if (page.Count == 0 || page[^1].Position != after + page.Count)
            {
                throw Damaged(
                    $"a fact is missing after fact {after + page.TakeWhile((row, index) => row.Position == after + index + 1).Count()}");
            }
            after += page.Count;
            foreach (var (_, entry) in page)
                yield return entry;
        }
    }

    /// <summary>
    /// The events past the <c>seq</c> <paramref name="after"/>, up to and with <paramref name="through"/>. None may be missing.
    /// </summary>
    public IEnumerable<StoredEvent> ReadEvents(long after, long through)
    {
        while (after < through)
        {
            var page = Page("seq > @p0 AND seq <= @p1 ORDER BY seq", FactRow.ReadEvent, @event => @event.Json.Length, after, through);
            if (page.Count == 0 || page[^1].Seq != after + page.Count)
                throw Damaged($"an event is missing after seq {after}");
            after += page.Count;
            foreach (var @event in page)
                yield return @event;
        }
    }

    /// <summary>The events that the command with this <c>messageId</c> caused.</summary>
    public IReadOnlyList<StoredEvent> EventsOfCommand(string messageId) => EventsWith("command", messageId);

    public IReadOnlyList<StoredEvent> EventsOfDemand(string id) => EventsWith("demand", id);

    private List<StoredEvent> EventsWith(string column, string id) => Read(connection =>
        connection.Rows($"SELECT {FactRow.Columns} FROM sldsim_facts WHERE {column} = @p0 ORDER BY position", FactRow.ReadEvent,
            FactRow.Key(id)).ToList());

    private List<T> Page<T>(string condition, Func<DbDataReader, T> read, Func<T, int> size, long after, long through) => Read(connection =>
    {
        var (page, bytes) = (new List<T>(), 0);
        foreach (var row in connection.Rows(
            $"SELECT {FactRow.Columns} FROM sldsim_facts WHERE {condition}", read, after, Math.Min(through, after + PageRows)))
        {
            page.Add(row);
            if ((bytes += size(row)) >= PageBytes)
                break;
        }
        return page;
    });

    private T Read<T>(Func<DbConnection, T> read) => Guarded(() => WithReader(read));
}
