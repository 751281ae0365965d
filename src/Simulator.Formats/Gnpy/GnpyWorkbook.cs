using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// Turns the sheets of GNPy's workbook into the elements and connections of its topology, as GNPy does.
/// </summary>
internal sealed class GnpyWorkbook
{
    private const string UsualFibre = "SSMF";

    private readonly GnpySheets sheets;
    private readonly Findings findings;
    private readonly Element elements;
    private readonly Element connections;

    /// <summary>By site, the fibres that leave it, each with its reverse.</summary>
    private readonly ILookup<string, (GnpyFibre Out, GnpyFibre In)> fibresAt;

    private GnpyWorkbook(Source source)
    {
        sheets = new GnpySheets(source);
        findings = source.Findings;
        elements = new Element("elements", line: 1, findings) { IsList = true };
        connections = new Element("connections", line: 1, findings) { IsList = true };
        fibresAt = sheets.Links
            .SelectMany(link => new[] { (Out: link.There, In: link.Back), (Out: link.Back, In: link.There) })
            .ToLookup(pair => pair.Out.From);
    }

    public static Element Topology(Source source) => new GnpyWorkbook(source).Topology();

    private static string UidOf(GnpyFibre fibre) => $"fiber ({fibre.From} → {fibre.To}) of line {fibre.Line}";

    private Element Topology()
    {
        foreach (var site in sheets.Sites.Values)
        {
            if (site.Type != "ROADM" && fibresAt[site.City].ToArray() is [var one, var other])
                AddPassage(site, one, other);
            else
                AddRoadm(site);
        }
        foreach (var (there, back) in sheets.Links)
        {
            AddFibre(there);
            AddFibre(back);
        }

        NoteCables();
        return Object("", line: 1, elements, connections);
    }

    private void NoteCables()
    {
        const string Note =
            "links with the same cable id are not taken to share a risk, since GNPy's ids need not be unique";
        var byCable = sheets.Links.GroupBy(link => link.There.Cable);
        foreach (var same in byCable.Where(same => same.Key is not null && same.Count() > 1))
            findings.List(Note, $"'{same.Key}'");
    }

    private void AddRoadm(GnpySite site)
    {
        if (site.Type is "ILA" or "FUSED")
        {
            findings.Tally(
                "sites that do not have two links were taken as ROADMs, whatever their type",
                $"'{site.City}'");
        }

        var uid = $"roadm {site.City}";
        var degrees = sheets.Degrees.FindAll(degree => degree.Site == site.City);
        var powers = Object("per_degree_pch_out_db", site.Line);
        foreach (var (leaving, arriving) in fibresAt[site.City])
        {
            string? booster = null;
            string? preamp = null;
            if (sheets.Amplifiers.TryGetValue((site.City, leaving.To), out var amplifiers))
            {
                booster = AddAmplifier($"east edfa in {site.City} to {UidOf(leaving)}", amplifiers.Towards);
                preamp = AddAmplifier($"west edfa in {site.City} from {UidOf(arriving)}", amplifiers.From);
            }

            Connect(uid, booster, UidOf(leaving));
            Connect(UidOf(arriving), preamp, uid);
            var dbm = degrees.Find(degree => degree.Towards == leaving.To)?.Dbm;
            if (Field(booster ?? UidOf(leaving), dbm, site.Line) is { } power)
                powers.Add(power);
        }

        var line = site.Line;
        var latitude = Field("latitude", site.Latitude, line);
        var longitude = Field("longitude", site.Longitude, line);
        var location = Object("location", line, Field("city", site.City, line), latitude, longitude);
        var boosters = List("booster_variety_list", site.Boosters, line);
        var restrictions = Object("restrictions", line, boosters, List("preamp_variety_list", site.Preamps, line));
        var type = degrees.Select(degree => degree.Type).FirstOrDefault(type => type is not null);
        Add(uid, "Roadm", type, line, Object("metadata", line, location), Object("params", line, powers, restrictions));
    }

    /// <summary>A site that only amplifies, or joins two fibres.</summary>
    private void AddPassage(GnpySite site, (GnpyFibre Out, GnpyFibre In) one, (GnpyFibre Out, GnpyFibre In) other)
    {
        if (site.Type is not ("ILA" or "FUSED"))
        {
            findings.Tally(
                "sites with two links and no type are amplifiers, as in GNPy, and no nodes",
                $"'{site.City}'");
        }

        Pass(one.In, other.Out);
        Pass(other.In, one.Out);

        void Pass(GnpyFibre arriving, GnpyFibre leaving)
        {
            var uid = $"{site.City} to {UidOf(leaving)}";
            if (site.Type == "FUSED")
                Add(uid, "Fused", variety: null, site.Line);
            else
                AddAmplifier(uid, AmplifierBetween(site, arriving.From, leaving.To));
            Connect(UidOf(arriving), uid, UidOf(leaving));
        }
    }

    /// <summary>Such a site has one row, which names either of its neighbours.</summary>
    private GnpyAmplifier AmplifierBetween(GnpySite site, string from, string to)
    {
        if (sheets.Amplifiers.TryGetValue((site.City, to), out var ahead))
            return ahead.Towards;
        if (sheets.Amplifiers.TryGetValue((site.City, from), out var behind))
            return behind.From;
        return new GnpyAmplifier(site.Line, Type: null, []);
    }

    private string AddAmplifier(string uid, GnpyAmplifier amplifier)
    {
        var (line, type, settings) = amplifier;
        Element?[] operational = [.. settings.Select(each => Field(each.Name, each.Value, line))];
        if ("fused".Equals(type, StringComparison.OrdinalIgnoreCase))
            Add(uid, "Fused", variety: null, line, Object("params", line, Field("loss", 0, line)));
        else
            Add(uid, "Edfa", type, line, Object("operational", line, operational));
        return uid;
    }

    private void AddFibre(GnpyFibre fibre)
    {
        var line = fibre.Line;
        var parameters = Object(
            "params",
            line,
            Field("length", fibre.Km, line),
            Field("loss_coef", fibre.LossPerKm, line),
            Field("con_in", fibre.ConnectorIn, line),
            Field("con_out", fibre.ConnectorOut, line));
        Add(UidOf(fibre), "Fiber", fibre.Type ?? UsualFibre, line, parameters);
    }

    private void Add(string uid, string type, string? variety, int line, params Element?[] fields)
    {
        Element?[] names = [Field("uid", uid, line), Field("type", type, line), Field("type_variety", variety, line)];
        elements.Add(Object("elements", line, [.. names, .. fields]));
    }

    private void Connect(params string?[] chain)
    {
        string[] uids = [.. chain.OfType<string>()];
        foreach (var (from, to) in uids.Zip(uids.Skip(1)))
        {
            Element?[] ends = [Field("from_node", from, line: 1), Field("to_node", to, line: 1)];
            connections.Add(Object("connections", line: 1, ends));
        }
    }

    private Element Object(string name, int line, params Element?[] fields)
    {
        var element = new Element(name, line, findings);
        foreach (var field in fields.OfType<Element>())
            element.Add(field);
        return element;
    }

    private Element List(string name, string[] items, int line)
    {
        var list = new Element(name, line, findings) { IsList = true };
        foreach (var item in items)
            list.Add(Field(name, item, line)!);
        return list;
    }

    /// <summary>Null for no value.</summary>
    private Element? Field(string name, object? value, int line) => value is null
        ? null
        : new Element(name, line, findings) { Value = Convert.ToString(value, CultureInfo.InvariantCulture) };
}
