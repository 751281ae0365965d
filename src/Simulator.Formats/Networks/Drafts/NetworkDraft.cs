using QuikGraph;
using QuikGraph.Algorithms;

namespace Simulator.Formats;

/// <summary>
/// What a reader found in another tool's file. Building it, once, settles what that format leaves open, and says how.
/// </summary>
internal sealed class NetworkDraft(Source source)
{
    private readonly Findings findings = source.Findings;

    /// <summary>The nodes by key, once each has a name of its own.</summary>
    private readonly OrderedDictionary<string, DraftNode> named = [];

    public string? Name { get; set; }

    public int? Wavelengths { get; set; }

    public int? BandSize { get; set; }

    public DropRule Drop { get; set; }

    /// <summary>Whether the file says that its positions are in a drawing, and not on the Earth.</summary>
    public bool IsDrawing { get; set; }

    /// <summary>Whether a one-way link with no reverse is usual in this format, and needs no note.</summary>
    public bool ExpectsLoneLinks { get; init; }

    /// <summary>The ids that a span named from its ends must not get.</summary>
    public IReadOnlyList<string> TakenSpanIds { get; init; } = [];

    public List<DraftNode> Nodes { get; } = [];

    public List<DraftLink> Links { get; } = [];

    public Network Build()
    {
        var (nodes, links, spans) = Settle();
        var name = string.IsNullOrWhiteSpace(Name) ? source.Stem : Name;
        var network = new Network(name, nodes, spans, Wavelengths, BandSize).With(Drop);
        var components = CountComponents(network);
        if (components > 1)
            findings.Note($"the network falls into {components} parts, with no route from one to another");

        var lines = spans.Zip(links, LinesOf).SelectMany(ofSpan => ofSpan);
        return network.With(OpticalLayer.None with { Lines = [.. lines] });
    }

    /// <summary>In place of <see cref="Build"/>, for spans that are no network by themselves.</summary>
    public IEnumerable<(Span Span, DraftLink Link)> BuildSpans()
    {
        var (_, links, spans) = Settle();
        return spans.Zip(links);
    }

    /// <summary>The links, with the nodes' own keys for the ends that they give in another letter case.</summary>
    public List<DraftLink> MatchedLinks()
    {
        var keys = new NodeNames(Nodes.Select(node => node.Key));
        return Links.ConvertAll(link => link with
        {
            From = keys.Match(link.From, findings),
            To = keys.Match(link.To, findings),
        });
    }

    private (Node[] Nodes, List<DraftLink> Links, List<Span> Spans) Settle()
    {
        findings.Conclude();
        if (Nodes.Count is 0 or > Limits.Nodes)
            throw findings.Fatal(null, $"a network has from 1 to {Limits.Nodes} nodes, and this one has {Nodes.Count}");
        NameNodes();
        var links = LinkPairs.Join(UsableLinks(), NoteLoneLink);
        if (links.Count > Limits.Spans)
            throw findings.Fatal(null, $"a network has at most {Limits.Spans} spans, and this one has {links.Count}");

        var geography = new Geography(named, IsDrawing, findings);
        Node[] nodes = [.. named.Values.Select(geography.Locate)];
        var spans = ToSpans(links, geography.Lengths(links, Describe));
        findings.Conclude();
        return (nodes, links, spans);
    }

    private static string WantedName(DraftNode node) => string.IsNullOrWhiteSpace(node.Name) ? node.Key : node.Name;

    private static IEnumerable<SpanLine> LinesOf(Span span, DraftLink link)
    {
        if (link.Elements is { } there)
            yield return new SpanLine(span.Id, span.A, span.B, span.Km, there);
        if (link.ElementsBack is { } back)
            yield return new SpanLine(span.Id, span.B, span.A, span.Km, back);
    }

    private static int CountComponents(Network network)
    {
        var graph = new UndirectedGraph<string, Edge<string>>();
        graph.AddVertexRange(network.Nodes.Select(node => node.Id));
        graph.AddEdgeRange(network.Spans.Select(span => new Edge<string>(span.A, span.B)));
        return graph.ConnectedComponents(new Dictionary<string, int>());
    }

    private string NameOf(string key) => named[key].Name!;

    private string Describe(DraftLink link) => $"{NameOf(link.From)}-{NameOf(link.To)}";

    private void NameNodes()
    {
        var names = new UniqueIds(Nodes.Select(WantedName));
        foreach (var node in Nodes)
        {
            var wanted = WantedName(node);
            var name = names.Take(wanted);
            if (!named.TryAdd(node.Key, node with { Name = name }))
                findings.Fault(node.Line, "node", node.Key, "another node has this id");
            else if (Limits.FaultOfId(wanted) is { } fault)
                findings.Fault(node.Line, "node", wanted, fault);
            else if (name != wanted)
                findings.Tally("nodes with a repeated name were numbered", $"'{name}'");
        }
    }

    private List<DraftLink> UsableLinks()
    {
        var usable = new List<DraftLink>();
        foreach (var link in MatchedLinks())
        {
            if (!named.ContainsKey(link.From))
                RefuseUnknownEnd(link, link.From);
            else if (!named.ContainsKey(link.To))
                RefuseUnknownEnd(link, link.To);
            else if (link.From == link.To)
                findings.Tally("dropped links from a node to itself", $"'{NameOf(link.From)}'");
            else
                usable.Add(link);
        }
        return usable;
    }

    private void RefuseUnknownEnd(DraftLink link, string key)
    {
        var hint = DemandRules.Hint(key, named.Keys);
        findings.Fault(link.Line, "node", key, $"a link names this node, and there is none.{hint}");
    }

    private void NoteLoneLink(DraftLink link)
    {
        if (!ExpectsLoneLinks)
            findings.Tally("one-way links with no reverse became spans, with a fibre each way", Describe(link));
    }

    private List<Span> ToSpans(List<DraftLink> links, double[] lengths)
    {
        var spans = new List<Span>();
        foreach (var (link, id, km) in links.Zip(SpanIds(links), lengths))
        {
            var span = new Span(id, NameOf(link.From), NameOf(link.To), km)
            {
                Wavelengths = link.Wavelengths,
                Risks = link.Risks,
                Reserved = link.Reserved,
            };
            if (span.Fault is { } fault)
                findings.Fault(link.Line, "span", id, fault);
            spans.Add(span);
        }
        return spans;
    }

    /// <summary>The file's own ids if they can serve, and otherwise A-B, A-B#2 and so on.</summary>
    private List<string> SpanIds(List<DraftLink> links)
    {
        var stated = links.Select(link => link.Id).OfType<string>();
        var usable = stated.Where(id => Limits.FaultOfId(id) is null).Distinct().ToList();
        if (usable.Count == links.Count)
            return usable;
        if (usable.Count > 0)
            findings.Note("not every link has an id of its own, so the spans are named from their ends");

        List<string> wanted = [.. TakenSpanIds, .. links.Select(Describe)];
        return wanted.ConvertAll(new UniqueIds(wanted).Take)[TakenSpanIds.Count..];
    }
}
