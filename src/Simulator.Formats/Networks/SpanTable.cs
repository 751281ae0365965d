namespace Simulator.Formats;

/// <summary>A table with a span in each row. Its nodes are the ends that it names.</summary>
internal static class SpanTable
{
    private const string WantedHeader = "a header that names the two ends of a span, such as a,b,km";
    private const string Wanted = $"the marks of any network format, or {WantedHeader}";
    private const double MostCost = 1e15;

    private static readonly ColumnKind A =
        ColumnKind.Text($"node1 site1 end1 enda startnode u {string.Join(' ', Columns.Source.Spellings)} start");

    private static readonly ColumnKind B =
        ColumnKind.Text($"node2 site2 end2 endb endz endnode v {string.Join(' ', Columns.Destination.Spellings)} end");

    private static readonly ColumnKind Km = ColumnKind.Number(
        "* length distance dist len spanlength linklength fiberlength fibrelength computedlength", Units.Km);

    private static readonly ColumnKind Id = ColumnKind.Text("id spanid span linkid link edgeid name");
    private static readonly ColumnKind Wavelengths = ColumnKind.Number("wavelengths lambdas channels slots");
    private static readonly ColumnKind Risks = ColumnKind.Text("risks risk srlg srlgs sharedrisks");
    private static readonly ColumnKind Reserved = ColumnKind.Text("reserved reservedwavelengths reservedchannels");
    private static readonly ColumnKind Cost = ColumnKind.Number("cost price capex");

    public static Network Read(Source source)
    {
        var links = ReadLinks(Table.Open(source, Fits, Wanted), mayHaveCosts: false);
        var ends =
            from link in links
            from end in new[] { link.From, link.To }
            select new DraftNode(end, end, link.Line);

        var draft = new NetworkDraft(source);
        draft.Links.AddRange(links);
        draft.Nodes.AddRange(ends.DistinctBy(node => node.Key));
        return draft.Build();
    }

    /// <summary>The rows of a table of spans that could be added to a network.</summary>
    public static List<DraftLink> ReadCandidates(Source source) =>
        ReadLinks(Table.Open(source, Fits, WantedHeader), mayHaveCosts: true);

    private static List<DraftLink> ReadLinks(Table table, bool mayHaveCosts)
    {
        var header = new Header(table.Header);
        var a = header.Take(A)!;
        var b = header.Take(B)!;
        var id = header.Take(Id);
        var km = header.Take(Km);
        var wavelengths = header.Take(Wavelengths);
        var risks = header.Take(Risks);
        var reserved = header.Take(Reserved);
        var cost = mayHaveCosts ? header.Take(Cost) : null;
        if (km is { Factor: null })
            table.Findings.Note($"'{km.Header}' names no unit, and was read as km");

        var links = new List<DraftLink>();
        foreach (var row in table.Rows(header, a, b))
        {
            links.Add(new DraftLink(row.RequiredId(a) ?? "", row.RequiredId(b) ?? "", row.Line)
            {
                Id = row.Id(id),
                Km = row.Number(row.Required(km), most: Limits.SpanKm),
                Wavelengths = row.Count(wavelengths, Limits.Wavelengths),
                Risks = [.. row.Ids(risks)],
                Reserved = row.Wavelengths(reserved) ?? [],
                Cost = row.Number(cost, most: MostCost),
            });
        }
        var listsFibres = ListsFibres(links, table.Findings);
        return links.ConvertAll(link => link with { IsOneWay = listsFibres });
    }

    /// <summary>
    /// A reversed row now and then is a parallel span. Where every row has its reverse, the table lists fibres.
    /// Either reading gets a note.
    /// </summary>
    private static bool ListsFibres(List<DraftLink> links, Findings findings)
    {
        var counts = links.CountBy(link => (link.From, link.To)).ToDictionary();
        if (counts.Keys.All(ends => counts.GetValueOrDefault((ends.To, ends.From)) == counts[ends]))
        {
            if (links.Count > 0)
                findings.Note("every row has its reverse, so each such pair is one span");
            return true;
        }

        foreach (var (from, to) in counts.Keys)
        {
            if (string.CompareOrdinal(from, to) < 0 && counts.ContainsKey((to, from)))
                findings.Tally("only some rows have a reverse, so those are parallel spans", $"{from}-{to}");
        }
        return false;
    }

    private static bool Fits(string[] cells)
    {
        var header = new Header(cells);
        if (!header.TryTake(A) || !header.TryTake(B) || header.IsLikelyData)
            return false;
        if (header.TryTake(Km))
            return true;

        // A table of demands names two ends too, and is easily given in a network's place.
        if (header.TryTake(Columns.SetUp) || header.TryTake(Columns.Time))
            return false;
        return header.TryTake(Wavelengths) || !header.TryTake(Columns.Lightpaths);
    }
}
