namespace Simulator.Storage;

/// <summary>Long runs of facts are read by pages, so a slow reader holds no connection and little memory.</summary>
internal abstract partial class Store
{
    private const string SelectFacts = $"SELECT {FactRow.Columns} FROM sldsim_facts";

    private static readonly PageSize LargePage = new(Rows: 1024, Bytes: 4 << 20);
    private static readonly PageSize SmallPage = new(Rows: 128, Bytes: 32 << 10);

    /// <summary>Null for a store that is still empty.</summary>
    public Header? ReadHeader() => Guarded(IsSeeded) ? Read(HeaderIn) : null;

    public Progress ReadProgress() => Read(connection =>
    {
        var rows = connection.Rows(
            "SELECT head, published FROM sldsim_progress",
            row => new Progress(row.GetInt64(0), row.GetInt64(1)));
        return rows.ToList() is [var progress] ? progress : throw Damaged("it does not say where its journal ends");
    });

    public Opening ReadOpening() => Read(connection =>
    {
        var rows = connection.Rows(
            "SELECT epoch, incarnation FROM sldsim_progress",
            row => new Opening(row.GetInt64(0), row.IsDBNull(1) ? null : row.GetString(1)));
        return rows.FirstOrDefault() ?? throw Damaged("it does not say where its journal ends");
    });

    /// <summary>Past the end of the journal, it has the checksum 0.</summary>
    public Bookmark ReadBookmark(long position) => Read(connection => FactRow.BookmarkAt(connection, position));

    /// <summary>0 if there is no event.</summary>
    public long ReadLastSeq() => Read(connection =>
        connection.One<long>("SELECT coalesce(max(seq), 0) FROM sldsim_facts WHERE seq IS NOT NULL"));

    /// <summary>Null if there is none, or none that is whole.</summary>
    public Snapshot? ReadSnapshot() => Read(connection =>
    {
        var rows = connection.Rows(
            "SELECT position, state, checksum FROM sldsim_snapshot",
            row => (Position: row.GetInt64(0), State: row.Bytes(1), Checksum: row.GetInt64(2)));
        return rows
            .Where(row => row.Checksum == FactRow.Checksum(row.Position, row.State))
            .Select(row => new Snapshot(row.Position, row.State))
            .FirstOrDefault();
    });

    /// <summary>The facts past one position, up to and with another. None may be missing.</summary>
    public IEnumerable<Entry> ReadFacts(long after, long through)
    {
        while (after < through)
        {
            var page = Page("position", after, through, LargePage, FactRow.Read, row => row.Entry.Body.Length);
            if (page.Count == 0 || page[^1].Position != after + page.Count)
            {
                var unbroken = page.TakeWhile((row, index) => row.Position == after + index + 1).Count();
                throw Damaged($"a fact is missing after fact {after + unbroken}");
            }
            after += page.Count;
            foreach (var (_, entry) in page)
                yield return entry;
        }
    }

    /// <summary>The events past one <c>seq</c>, up to and with another. None may be missing.</summary>
    public IEnumerable<StoredEvent> ReadEvents(long after, long through) => ReadEvents(after, through, LargePage);

    /// <summary>
    /// The same in small pages, for readers who may be many, and may stall for ever with a page in hand.
    /// </summary>
    public IEnumerable<StoredEvent> ReadEventsSparingly(long after, long through) =>
        ReadEvents(after, through, SmallPage);

    private IEnumerable<StoredEvent> ReadEvents(long after, long through, PageSize most)
    {
        while (after < through)
        {
            var page = Page("seq", after, through, most, FactRow.ReadEvent, @event => @event.Json.Length);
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

    /// <summary>The events of the demands whose ids lie from one up to another, in the order of their bytes.</summary>
    public IReadOnlyList<StoredEvent> EventsOfDemands(string from, string before)
    {
        // Asked for the order, a database may walk the whole journal and leave the index of demands alone.
        const string Query = $"{SelectFacts} WHERE demand >= @p0 AND demand < @p1";
        var events = Read(connection =>
            connection.Rows(Query, FactRow.ReadEvent, FactRow.Key(from), FactRow.Key(before)).ToList());
        return [.. events.OrderBy(each => each.Seq)];
    }

    protected T Read<T>(Func<DbConnection, T> read) => Guarded(() => WithReader(read));

    private Header HeaderIn(DbConnection connection)
    {
        // A later format may have other columns, so its number is read alone.
        var format = connection.Rows("SELECT format FROM sldsim_store", row => row.GetInt32(0)).FirstOrDefault();
        if (format > Schema.Version)
        {
            throw new StoreRefusedException(
                $"The store {Name} has format {format}, from a newer release of sldsim: "
                + $"this one reads up to {Schema.Version}.");
        }

        var rows = connection.Rows(
            "SELECT stream, seed, settings, checksum FROM sldsim_store",
            row => (new Header(row.GetString(0), row.Bytes(1), row.Bytes(2)), row.GetInt64(3)));
        var (header, checksum) = rows.FirstOrDefault();
        if (format < 1 || checksum != FactRow.Checksum(0, header.Seed))
            throw Damaged("its header is not as it was written");
        return header with { Format = format };
    }

    private List<StoredEvent> EventsWith(string column, string id)
    {
        var query = $"{SelectFacts} WHERE {column} = @p0 ORDER BY position";
        return Read(connection => connection.Rows(query, FactRow.ReadEvent, FactRow.Key(id)).ToList());
    }

    /// <summary>The first rows of a range, in the order of a column that numbers them.</summary>
    private List<T> Page<T>(
        string column, long after, long through, PageSize most, Func<DbDataReader, T> read, Func<T, int> size)
    {
        var query = $"{SelectFacts} WHERE {column} > @p0 AND {column} <= @p1 ORDER BY {column}";
        var last = Math.Min(through, after + most.Rows);
        return Read(connection =>
        {
            var page = new List<T>();
            var bytes = 0;
            foreach (var row in connection.Rows(query, read, after, last))
            {
                page.Add(row);
                bytes += size(row);
                if (bytes >= most.Bytes)
                    break;
            }
            return page;
        });
    }

    /// <param name="Bytes">The row that passes this is the last.</param>
    private readonly record struct PageSize(int Rows, int Bytes);
}
