using System.Collections.Immutable;
using QuikGraph;

namespace Simulator.Formats;

/// <summary>
/// GNPy's topology. A link is a chain of fibres, amplifiers and joints from one ROADM to the next.
/// A transceiver is a node only where a fibre ends at it, as on a line with no ROADM.
/// </summary>
internal sealed class Gnpy
{
    /// <summary>Down to millimetres, which drops the noise of adding up a line's fibres.</summary>
    public const int DecimalsOfKm = 6;

    private const string RoadmPrefix = "roadm ";

    private readonly Findings findings;

    /// <summary>Null without an equipment library, where only lengths are read.</summary>
    private readonly GnpyLines? lines;

    private readonly OrderedDictionary<string, Element> elements = [];
    private readonly AdjacencyGraph<string, Edge<string>> connections = new();

    /// <summary>The fibres, amplifiers and joints that some link has passed.</summary>
    private readonly HashSet<string> passed = [];

    private Gnpy(Element topology, GnpyLibrary? library, Findings findings)
    {
        this.findings = findings;
        lines = library is null ? null : new GnpyLines(library, findings);
        foreach (var element in topology["elements"]!.AsList())
        {
            if (element.Required("uid") is { } uid && !elements.TryAdd(uid.AsText(), element))
                uid.Fault("another element has this uid");
        }

        connections.AddVertexRange(elements.Keys);
        foreach (var connection in topology.Required("connections")?.AsList() ?? [])
        {
            var from = ReadEnd(connection, "from_node");
            var to = ReadEnd(connection, "to_node");
            connections.AddVerticesAndEdge(new Edge<string>(from, to));
        }
        findings.Conclude();
    }

    /// <summary>The object that holds the elements, which GNPy's YANG form wraps. Null if there is none.</summary>
    public static Element? Topology(Element root)
    {
        if (root["elements"] is not null)
            return root;
        var inner = root["gnpy-network-topology:topology", "gnpy-api:api", "gnpy-api:topology"];
        return inner is null ? null : Topology(inner);
    }

    public static Network Read(Element topology, Source source, GnpyLibrary? library)
    {
        var draft = new NetworkDraft(source) { Name = topology["network_name"]?.Value };
        new Gnpy(topology, library, source.Findings).Fill(draft);
        return draft.Build();
    }

    public static double KmOf(Element fibre)
    {
        var parameters = fibre.Required("params");
        var unit = KmInUnitOf(parameters);
        return (parameters?.Required("length")?.AsNumber() * unit) ?? 0;
    }

    /// <summary>The unit in which some settings give their lengths.</summary>
    public static double KmInUnitOf(Element? settings) => settings?["length_units"] is { } unit
        ? Units.Km.Factor(unit.AsText()) ?? unit.Wrong("this must be km or m", 1.0)
        : 1;

    /// <summary>The YANG form puts its module before a type's name.</summary>
    public static bool HasType(Element element, string type) =>
        element["type"]?.Value?.EndsWith(type, StringComparison.OrdinalIgnoreCase) ?? false;

    private void Fill(NetworkDraft draft)
    {
        foreach (var uid in elements.Keys.Where(IsTerminal))
            draft.Links.AddRange(FollowLinksFrom(uid));

        var linked = draft.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        draft.Nodes.AddRange(Nodes([.. elements.Keys.Where(uid => IsRoadm(uid) || linked.Contains(uid))]));

        foreach (var uid in elements.Keys.Where(uid => IsFibre(uid) && !passed.Contains(uid)))
            findings.Tally("dropped fibres that no ROADM leads to", $"'{uid}'");
    }

    private string ReadEnd(Element connection, string field)
    {
        var end = connection.Required(field);
        if (end is not null && !elements.ContainsKey(end.AsText()))
            end.Fault("no element has this uid");
        return end?.Value ?? "";
    }

    private bool HasType(string uid, string type) => HasType(elements[uid], type);

    private bool IsFibre(string uid) => HasType(uid, "Fiber");

    private bool IsRoadm(string uid) => HasType(uid, "Roadm");

    private bool IsTerminal(string uid) => IsRoadm(uid) || HasType(uid, "Transceiver");

    /// <summary>
    /// This is no search of the library's: a terminal is reached once for each parallel link and never passed, while
    /// any other element is passed once in all, whichever terminal's line comes to it first.
    /// </summary>
    private List<DraftLink> FollowLinksFrom(string start)
    {
        var links = new List<DraftLink>();
        var open = new Queue<Step>(StepsFrom(start, km: null, chain: []));
        while (open.TryDequeue(out var step))
        {
            var (uid, km, chain) = step;
            if (IsTerminal(uid))
            {
                // A ROADM's own transceiver is joined to it without a fibre, and makes no link.
                if (km is not null || (IsRoadm(start) && IsRoadm(uid)))
                    links.Add(LinkOf(start, uid, km ?? 0, chain));
                continue;
            }

            var isFirstToPass = passed.Add(uid);
            if (!isFirstToPass || connections.IsOutEdgesEmpty(uid))
            {
                findings.Tally("dropped lines that end nowhere, or that run into another", $"at '{uid}'");
                continue;
            }
            if (IsFibre(uid))
                km = (km ?? 0) + KmOf(elements[uid]);
            foreach (var next in StepsFrom(uid, km, chain.Add(elements[uid])))
                open.Enqueue(next);
        }
        return links;
    }

    private DraftLink LinkOf(string from, string to, double km, ImmutableList<Element> chain) =>
        new(from, to, elements[from].Line)
        {
            Km = Math.Round(km, DecimalsOfKm),
            IsOneWay = true,
            Elements = chain.IsEmpty ? null : lines?.Read(elements[from], chain),
        };

    private IEnumerable<Step> StepsFrom(string uid, double? km, ImmutableList<Element> chain) =>
        connections.OutEdges(uid).Select(connection => new Step(connection.Target, km, chain));

    /// <summary>A node is named for its city, unless another is there too.</summary>
    private IEnumerable<DraftNode> Nodes(string[] uids)
    {
        var byCity = uids.ToLookup(CityOf);

        // GNPy writes zeros for a position that it does not know.
        var hasPositions = uids.Any(uid => PositionOf(uid) is not (null or (0, 0)));
        return uids.Select(uid => new DraftNode(uid, NameOf(uid), elements[uid].Line)
        {
            Position = hasPositions ? PositionOf(uid) : null,
        });

        string NameOf(string uid)
        {
            if (CityOf(uid) is { Length: > 0 } city && byCity[city].Count() == 1)
                return city;
            return uid.StartsWith(RoadmPrefix, StringComparison.OrdinalIgnoreCase) ? uid[RoadmPrefix.Length..] : uid;
        }
    }

    private Element? LocationOf(string uid) => elements[uid]["metadata"]?["location"];

    private string? CityOf(string uid) => LocationOf(uid)?["city"]?.Value;

    private Position? PositionOf(string uid) =>
        Position.Of(LocationOf(uid)?["longitude"], LocationOf(uid)?["latitude"]);

    /// <summary>An element that a line has come to.</summary>
    /// <param name="Km">The fibre so far. Null before the first.</param>
    /// <param name="Chain">The elements before it, since the terminal.</param>
    private readonly record struct Step(string Uid, double? Km, ImmutableList<Element> Chain);
}
