namespace Simulator.Formats;

/// <summary>
/// GNPy's topology. A link is a chain of fibres, amplifiers and joints from one ROADM to the next.
/// A transceiver is a node only where a fibre ends at it, as on a line with no ROADM.
/// </summary>
internal sealed class Gnpy
{
    private readonly Findings findings;
    private readonly OrderedDictionary<string, Element> elements = [];
    private readonly ILookup<string, string> next;
    private readonly HashSet<string> walked = [];

    private Gnpy(Element topology, Findings findings)
    {
        this.findings = findings;
        foreach (var element in topology["elements"]!.AsList())
        {
            if (element.Required("uid") is { } uid && !elements.TryAdd(uid.AsText(), element))
                uid.Fault("another element has this uid");
        }
        next = (topology.Required("connections")?.AsList() ?? []).ToLookup(each => End(each, "from_node"), each => End(each, "to_node"));
        findings.Conclude();
    }

    /// <summary>The object that holds the elements, which GNPy's YANG form wraps. Null if there is none.</summary>
    public static Element? Topology(Element root) =>
        root["elements"] is not null ? root
        : root["gnpy-network-topology:topology", "gnpy-api:api", "gnpy-api:topology"] is { } inner ? Topology(inner)
        : null;

    public static Network Read(Element topology, Source source)
    {
        var reader = new Gnpy(topology, source.Findings);
        var draft = new NetworkDraft(source) { Name = topology["network_name"]?.Value };
        draft.Links.AddRange(reader.elements.Keys.Where(reader.IsTerminal).SelectMany(reader.LinksFrom));
        var linked = draft.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        draft.Nodes.AddRange(reader.Nodes([.. reader.elements.Keys.Where(uid => reader.Is(uid, "Roadm") || linked.Contains(uid))]));
        foreach (var uid in reader.elements.Keys.Where(uid => reader.IsFibre(uid) && !reader.walked.Contains(uid)))
            source.Findings.Tally("dropped fibres that no ROADM leads to", $"'{uid}'");
        return draft.Build();
    }

    private string End(Element connection, string field)
    {
        if (connection.Required(field) is { } end && !elements.ContainsKey(end.AsText()))
            end.Fault("no element has this uid");
        return connection[field]?.Value ?? "";
    }

    // The YANG form puts its module before a type's name.
    private bool Is(string uid, string type) => elements[uid]["type"]?.Value?.EndsWith(type, StringComparison.OrdinalIgnoreCase) ?? false;

    private bool IsFibre(string uid) => Is(uid, "Fiber");

    private bool IsTerminal(string uid) => Is(uid, "Roadm") || Is(uid, "Transceiver");

    private IEnumerable<DraftLink> LinksFrom(string start)
    {
        for (var open =
            new Queue<(string Uid, double? Km)>(next[start].Select(uid => (uid, (double?)null))); open.TryDequeue(out var step);)
        {
            if (IsTerminal(step.Uid))
            {
                if (step.Km is not null || (Is(start, "Roadm") && Is(step.Uid, "Roadm")))
                    yield return new DraftLink(start, step.Uid, elements[start].Line) { Km = Math.Round(step.Km ?? 0, 6), IsOneWay = true };
                continue;
            }
            if (!walked.Add(step.Uid) || !next.Contains(step.Uid))
            {
                findings.Tally("dropped lines that end nowhere, or that run into another", $"at '{step.Uid}'");
                continue;
            }
            var km = IsFibre(step.Uid) ? (step.Km ?? 0) + Length(elements[step.Uid]) : step.Km;
            foreach (var uid in next[step.Uid])
                open.Enqueue((uid, km));
        }
    }

    private static double Length(Element fibre)
    {
        var (parameters, unit) = (fibre.Required("params"), fibre["params"]?["length_units"]);
        var factor = unit is null ? 1 : Units.Km.Factor(unit.AsText());
        if (factor is null)
            unit!.Fault("this must be km or m");
        return parameters?.Required("length")?.AsNumber() * factor ?? 0;
    }

    /// <summary>A node is named for its city, unless another is there too.</summary>
    private IEnumerable<DraftNode> Nodes(string[] uids)
    {
        Element? Location(string uid) => elements[uid]["metadata"]?["location"];
        var byCity = uids.ToLookup(uid => Location(uid)?["city"]?.Value);
        var isPlaced = uids.Any(uid => Place(uid) is not (null or (0, 0))); // GNPy writes zeros for a place that it does not know.
        return uids.Select(uid => new DraftNode(uid, Name(uid), elements[uid].Line) { Place = isPlaced ? Place(uid) : null });

        (double, double)? Place(string uid) => DraftNode.At(Location(uid)?["longitude"], Location(uid)?["latitude"]);
        string Name(string uid) => Location(uid)?["city"]?.Value is { Length: > 0 } city && byCity[city].Count() == 1 ? city
            : uid.StartsWith("roadm ", StringComparison.OrdinalIgnoreCase) ? uid["roadm ".Length..] : uid;
    }
}
