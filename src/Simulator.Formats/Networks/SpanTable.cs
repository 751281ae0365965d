namespace Simulator.Formats;

/// <summary>A table with a span in each row. Its nodes are the ends that it names.</summary>
internal static class SpanTable
{
    private static readonly Column A = new($"node1 site1 end1 enda startnode u {string.Join(' ', Columns.Source.Spellings)} start");
    private static readonly Column B = new($"node2 site2 end2 endb endz endnode v {string.Join(' ', Columns.Destination.Spellings)} end");
    private static readonly Column Id = new("id spanid span linkid link edgeid name");
    private static readonly Column Km =
        new("* length distance dist len spanlength linklength fiberlength fibrelength computedlength", Content.Number, Units.Km);
    private static readonly Column Wavelengths = new("wavelengths lambdas channels", Content.Number);
    private static readonly Column Risks = new("risks risk srlg srlgs sharedrisks");

    public static Network Read(Source source)
    {
        var table =
            Table.Open(source, Fits, "the marks of any network format, or a header that names the two ends of a span, such as a,b,km");
        var header = new Header(table.Header);
        var (a, b, id, km, wavelengths, risks) =
            (header.Take(A)!, header.Take(B)!, header.Take(Id), header.Take(Km), header.Take(Wavelengths), header.Take(Risks));
        if (km is { Factor: null })
            source.Findings.Note($"'{km.Header}' names no unit, and was read as km");

        var links = new List<DraftLink>();
        foreach (var row in table.Rows(header, a, b))
        {
            links.Add(new DraftLink(row.Id(row.Required(a)) ?? "", row.Id(row.Required(b)) ?? "", row.Line)
            {
                Id = row.Id(id),
                Km = row.Number(row.Required(km), most: Limits.SpanKm),
                Wavelengths = row.Count(wavelengths, Limits.Wavelengths),
                Risks = [.. row.Ids(risks)],
            });
        }

        // A reversed row now and then is a parallel span. Where every row has its reverse, the table lists fibres.
        var counts = links.CountBy(link => (link.From, link.To)).ToDictionary();
        var listsFibres = counts.All(each => counts.GetValueOrDefault((each.Key.To, each.Key.From)) == each.Value);
        if (listsFibres && links.Count > 0)
            source.Findings.Note("every row has its reverse, so each such pair is one span");
        var reversed = counts.Keys.Where(pair => string.CompareOrdinal(pair.From, pair.To) < 0 && counts.ContainsKey((pair.To, pair.From)));
        foreach (var (from, to) in listsFibres ? [] : reversed)
            source.Findings.Tally("only some rows have a reverse, so those are parallel spans", $"{from}-{to}");

        var draft = new NetworkDraft(source);
        draft.Links.AddRange(links.Select(link => link with { IsOneWay = listsFibres }));
        var ends = links.SelectMany(link => new[] { link.From, link.To }, (link, end) => new DraftNode(end, end, link.Line));
        draft.Nodes.AddRange(ends.DistinctBy(node => node.Key));
        return draft.Build();
    }

    // A table of demands names two ends too, and is easily given in a network's place.
    private static bool Fits(string[] cells)
    {
        var header = new Header(cells);
        bool Has(Column column) => header.Take(column) is not null;
        return Has(A) && Has(B) && !header.IsLikelyData
            && (Has(Km) || (!Has(Columns.SetUp) && !Has(Columns.Time) && (Has(Wavelengths) || !Has(Columns.Lightpaths))));
    }
}
