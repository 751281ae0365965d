namespace Simulator.Formats;

/// <summary>A row of the sheet Nodes.</summary>
/// <param name="Type">ROADM, ILA or FUSED, or anything else where the site's links are to decide.</param>
internal sealed record GnpySite(int Line, string City, string Type, double? Latitude, double? Longitude)
{
    public string[] Boosters { get; init; } = [];

    public string[] Preamps { get; init; } = [];
}

/// <summary>One direction of a row of the sheet Links.</summary>
internal sealed record GnpyFibre(int Line, string From, string To, double Km, string? Type)
{
    public double? LossPerKm { get; init; }

    public double? ConnectorIn { get; init; }

    public double? ConnectorOut { get; init; }

    public string? Cable { get; init; }
}

/// <summary>One direction of a row of the sheet Eqpt: what a site has towards a neighbour, or from it.</summary>
/// <param name="Settings">Under the names that GNPy's JSON gives them.</param>
internal sealed record GnpyAmplifier(int Line, string? Type, (string Name, double? Value)[] Settings);

/// <summary>A row of the sheet Roadms.</summary>
internal sealed record GnpyDegree(string Site, string Towards, double? Dbm, string? Type);

/// <summary>
/// Reads the sheets of GNPy's workbook. Links and Eqpt have each column twice: from A to Z, and back.
/// </summary>
internal sealed class GnpySheets
{
    private const double UsualKm = 80;
    private const double Lowest = double.MinValue;

    private static readonly string NoDistance = $"links with no distance were taken as {UsualKm} km, as in GNPy";
    private static readonly ColumnKind City = ColumnKind.Text("city");
    private static readonly ColumnKind NodeA = ColumnKind.Text("nodea");
    private static readonly ColumnKind NodeZ = ColumnKind.Text("nodez");

    private readonly Source source;
    private readonly NodeNames cities;

    public GnpySheets(Source source)
    {
        this.source = source;
        Read("Nodes", IsHeaderOfSites, "the column City", ReadSites);
        cities = new NodeNames(Sites.Keys);
        Read("Links", IsHeaderOfPairs, "the columns Node A and Node Z", ReadFibres);
        Read("Eqpt", IsHeaderOfPairs, "the columns Node A and Node Z", ReadAmplifiers);
        Read("Roadms", IsHeaderOfPairs, "the columns Node A and Node Z", ReadDegrees);
    }

    public OrderedDictionary<string, GnpySite> Sites { get; } = [];

    public List<(GnpyFibre There, GnpyFibre Back)> Links { get; } = [];

    public Dictionary<(string Site, string Neighbour), (GnpyAmplifier Towards, GnpyAmplifier From)> Amplifiers { get; } = [];

    public List<GnpyDegree> Degrees { get; } = [];

    public static bool Fit(Source source) =>
        source.Workbook is { } workbook
        && workbook.Find("Links") is not null
        && workbook.Find("Nodes") is { } nodes
        && Grid.FindHeader(workbook.Rows(nodes), IsHeaderOfSites) is not null;

    private static bool IsHeaderOfSites(string[] cells) => new Header(cells).TryTake(City);

    private static bool IsHeaderOfPairs(string[] cells)
    {
        var header = new Header(cells);
        return header.TryTake(NodeA) && header.TryTake(NodeZ);
    }

    private static Column? Text(Header header, string spellings) => header.Take(ColumnKind.Text(spellings));

    private static Column? Number(Header header, string spellings) => header.Take(ColumnKind.Number(spellings));

    private void Read(string name, Func<string[], bool> isHeader, string wanted, Action<Table, Header> read)
    {
        if (source.Workbook!.Find(name) is not { } sheet || source.Workbook.Rows(sheet).All(row => row.IsEmpty))
            return;

        var table = Table.OfSheet(source, sheet, isHeader, wanted);
        read(table, new Header(table.Header));
        table.Findings.Conclude();
    }

    private void ReadSites(Table table, Header header)
    {
        var city = header.Take(City)!;
        var type = Text(header, "type");
        var latitude = Number(header, "latitude");
        var longitude = Number(header, "longitude");
        var boosters = Text(header, "boosterrestriction");
        var preamps = Text(header, "preamprestriction");
        foreach (var row in table.Rows(header, city))
        {
            var name = row.RequiredId(city) ?? "";
            var kind = row[type].ToUpperInvariant();
            var site = new GnpySite(row.Line, name, kind, row.Number(latitude, Lowest), row.Number(longitude, Lowest))
            {
                Boosters = [.. row.Ids(boosters)],
                Preamps = [.. row.Ids(preamps)],
            };
            if (row.IsSound && !Sites.TryAdd(name, site))
                row.Fault(city, $"line {Sites[name].Line} has this name too");
        }
    }

    private void ReadFibres(Table table, Header header)
    {
        var a = header.Take(NodeA)!;
        var z = header.Take(NodeZ)!;
        var there = new FibreColumns(header);
        var back = new FibreColumns(header);
        foreach (var row in table.Rows(header, a, z))
        {
            if (!row.Has(there.Km))
                table.Findings.Tally(NoDistance, $"line {row.Line}");

            var usual = new GnpyFibre(row.Line, SiteIn(row, a, table), SiteIn(row, z, table), UsualKm, Type: null);
            var fibre = there.Read(row, usual);

            // What is left empty for the way back is the same as on the way there.
            Links.Add((fibre, back.Read(row, fibre with { From = fibre.To, To = fibre.From })));
        }
    }

    private void ReadAmplifiers(Table table, Header header)
    {
        var a = header.Take(NodeA)!;
        var z = header.Take(NodeZ)!;
        var towards = new AmplifierColumns(header);
        var from = new AmplifierColumns(header);
        var fibres = Links.SelectMany(link => new[] { link.There, link.Back });
        var linked = fibres.Select(fibre => (fibre.From, fibre.To)).ToHashSet();
        foreach (var row in table.Rows(header, a, z))
        {
            var place = (SiteIn(row, a, table), SiteIn(row, z, table));
            if (row.IsSound && !linked.Contains(place))
                row.Fault(z, "no link joins these two sites");
            else if (row.IsSound && !Amplifiers.TryAdd(place, (towards.Read(row), from.Read(row))))
                row.Fault(z, "an earlier row has these two sites too");
        }
    }

    private void ReadDegrees(Table table, Header header)
    {
        var a = header.Take(NodeA)!;
        var z = header.Take(NodeZ)!;
        var dbm = Number(header, "perdegreetargetpower");
        var type = Text(header, "typevariety");
        foreach (var row in table.Rows(header, a, z))
        {
            var site = SiteIn(row, a, table);
            var towards = SiteIn(row, z, table);
            Degrees.Add(new GnpyDegree(site, towards, row.Number(dbm, Lowest), row.Text(type)));
        }
    }

    private string SiteIn(Row row, Column column, Table table)
    {
        if (row.RequiredId(column) is not { } written)
            return "";

        var name = cities.Match(written, table.Findings);
        if (!cities.Contains(name))
            row.Fault(column, $"the sheet Nodes has no such city.{DemandRules.Hint(name, Sites.Keys)}");
        return name;
    }

    private sealed class FibreColumns(Header header)
    {
        private readonly Column? type = Text(header, "fibertype");
        private readonly Column? loss = Number(header, "lineicatt");
        private readonly Column? connectorIn = Number(header, "conin");
        private readonly Column? connectorOut = Number(header, "conout");
        private readonly Column? cable = Text(header, "cableid");

        public Column? Km { get; } = header.Take(SpanTable.Km);

        public GnpyFibre Read(Row row, GnpyFibre usual) => usual with
        {
            Km = row.Number(Km, most: Limits.SpanKm) ?? usual.Km,
            Type = row.Text(type) ?? usual.Type,
            LossPerKm = row.Number(loss) ?? usual.LossPerKm,
            ConnectorIn = row.Number(connectorIn) ?? usual.ConnectorIn,
            ConnectorOut = row.Number(connectorOut) ?? usual.ConnectorOut,
            Cable = row.Text(cable) ?? usual.Cable,
        };
    }

    private sealed class AmplifierColumns(Header header)
    {
        private readonly Column? type = Text(header, "amptype");

        private readonly (string Name, Column? Column)[] settings =
        [
            ("gain_target", Number(header, "ampgain")),
            ("delta_p", Number(header, "deltap")),
            ("tilt_target", Number(header, "tilt")),
            ("in_voa", Number(header, "attin")),
            ("out_voa", Number(header, "attout")),
        ];

        public GnpyAmplifier Read(Row row)
        {
            var values = settings.Select(setting => (setting.Name, row.Number(setting.Column, Lowest)));
            return new GnpyAmplifier(row.Line, row.Text(type), [.. values]);
        }
    }
}
