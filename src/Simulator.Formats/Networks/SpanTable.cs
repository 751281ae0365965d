namespace Simulator.Formats;

/// <summary>A table with a span in each row. Its nodes are the ends that it names.</summary>
internal static class SpanTable
{
    private const string WantedHeader = "a header that names the two ends of a span, such as a,b,km";
    private const string Wanted = $"the marks of any network format, or {WantedHeader}";

    private const string HeaderOrLink =
        "this row could be the header or a link; head the columns 'source' and 'target'";

    private const double MostCost = 1e15;

    private static readonly ColumnKind A =
        ColumnKind.Text($"node1 site1 end1 enda startnode u {string.Join(' ', Columns.Source.Spellings)} start");

    private static readonly ColumnKind B =
        ColumnKind.Text($"node2 site2 end2 endb endz endnode v {string.Join(' ', Columns.Destination.Spellings)} end");

    public static readonly ColumnKind Km = ColumnKind.Number(
        "* length distance dist len spanlength linklength fiberlength fibrelength computedlength", Units.Km);

    private static readonly ColumnKind Weight = ColumnKind.Number("weight", Units.Km);
    private static readonly ColumnKind Id = ColumnKind.Text("id spanid span linkid link edgeid name");
    private static readonly ColumnKind Wavelengths = ColumnKind.Number("wavelengths lambdas channels slots");
    private static readonly ColumnKind Risks = ColumnKind.Text("risks risk srlg srlgs sharedrisks");
    private static readonly ColumnKind Reserved = ColumnKind.Text("reserved reservedwavelengths reservedchannels");
    private static readonly ColumnKind Cost = ColumnKind.Number("cost price capex");

    /// <summary>Reads such a table, or a matrix, or rows with no header.</summary>
    public static Network Read(Source source)
    {
        var matrices = source.Options.KeepsOldMistakes ? [] : SquareMatrix.In(source);

        // A link from A to B would pass for a header, so text is first tried as rows that have none.
        var mayBeBare = matrices.Count == 0 && !source.Options.KeepsOldMistakes;
        if (mayBeBare && source.Workbook is null && BareRows.Read(source) is { } bare)
            return bare;
        if (Table.TryOpen(source, IsHeader) is { } table)
            return MatrixOf(table.Header) is { } matrix ? DistanceMatrix.Read(matrix, table) : Read(table);
        if (matrices is [{ Corner: var corner }, ..])
            throw source.Findings.Fatal(null, $"this is a matrix of traffic, by its corner '{corner}', and no network");
        return (mayBeBare ? BareRows.Read(source) : null) ?? throw Table.NoHeader(source, Wanted);

        SquareMatrix? MatrixOf(string[] cells) => matrices.Find(matrix => matrix.IsHeader(cells));

        bool IsHeader(string[] cells) =>
            MatrixOf(cells) is { } matrix ? DistanceMatrix.Fits(matrix) : Fits(cells) && !AreServices(cells);

        bool AreServices(string[] cells) => GnpyServices.Fit(cells) && !source.Options.KeepsOldMistakes;
    }

    public static Network Read(Table table)
    {
        var links = ReadLinks(table, mayHaveCosts: false);
        RefuseLinkAsHeader(table, links);
        var ends =
            from link in links
            from end in new[] { link.From, link.To }
            select new DraftNode(end, end, link.Line);

        var draft = new NetworkDraft(table.Source);
        draft.Links.AddRange(links);
        draft.Nodes.AddRange(ends.DistinctBy(node => node.Key));
        foreach (var names in new NodeNames(draft.Nodes.Select(node => node.Key)).Lookalikes)
            table.Findings.Tally("names that differ only in letter case are different nodes", string.Join('/', names));
        return draft.Build();
    }

    /// <summary>The rows of a table of spans that could be added to a network.</summary>
    public static List<DraftLink> ReadCandidates(Source source) =>
        ReadLinks(Table.Open(source, Fits, WantedHeader), mayHaveCosts: true);

    /// <summary>Under a header that is not known, a link from A to B passes for one.</summary>
    private static void RefuseLinkAsHeader(Table table, List<DraftLink> links)
    {
        if (table.Options.KeepsOldMistakes || table.HeaderLine == 1 || table.Header is not [[_] a, [_] b])
            return;
        if (links.Exists(link => link.From == a || link.From == b || link.To == a || link.To == b))
            throw table.Findings.Fatal(table.HeaderLine, HeaderOrLink);
    }

    private static List<DraftLink> ReadLinks(Table table, bool mayHaveCosts)
    {
        var header = new Header(table.Header);
        var a = header.Take(A)!;
        var b = header.Take(B)!;
        var id = header.Take(Id);
        var km = header.Take(Km) ?? (mayHaveCosts || table.Options.KeepsOldMistakes ? null : header.Take(Weight));

        // GNPy's sheet of links has each column twice: from A to Z, and back.
        var hasWayBack = Spelling.Key(b.Header) == "nodez" && header.Untaken.Any(header.Repeats);
        var kmBack = km is not null && hasWayBack ? header.Take(Km) : null;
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
                Km = new[] { row.Required(km), kmBack }.Max(column => row.Number(column, most: Limits.SpanKm)),
                Wavelengths = row.Count(wavelengths, Limits.Wavelengths),
                Risks = [.. row.Ids(risks)],
                Reserved = row.Wavelengths(reserved) ?? [],
                Cost = row.Number(cost, most: MostCost),
            });
        }
        return LinkPairs.AsListed(links, table.Source, "row", nameOf: key => key);
    }

    public static bool Fits(string[] cells)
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
