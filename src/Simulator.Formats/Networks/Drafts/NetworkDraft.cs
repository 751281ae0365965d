namespace Simulator.Formats;

/// <summary>What a reader found in another tool's file. Building it settles what that format leaves open, and says how.</summary>
internal sealed class NetworkDraft(Source source)
{
    private readonly Findings findings = source.Findings;

    public string? Name { get; set; }

    public int? Wavelengths { get; set; }

    public int? BandSize { get; set; }

    /// <summary>Whether the file says that its places are in a drawing, and not on the Earth.</summary>
    public bool IsDrawing { get; set; }

    /// <summary>Whether a one-way link with no reverse is usual in this format, and needs no note.</summary>
    public bool ExpectsLoneLinks { get; init; }

    public List<DraftNode> Nodes { get; } = [];

    public List<DraftLink> Links { get; } = [];

    public Network Build()
    {
        findings.Conclude();
        if (Nodes.Count is 0 or > Limits.Nodes)
            throw findings.Fatal(null, $"a network has from 1 to {Limits.Nodes} nodes, and this one has {Nodes.Count}");
        var nodes = Named();
        var links = LinkPairs.Join([.. Links.Where(link => IsUsable(link, nodes))], lone =>
        {
            if (!ExpectsLoneLinks)
                findings.Tally("one-way links with no reverse became spans, with a fibre each way", Describe(lone, nodes));
        });
        if (links.Count > Limits.Spans)
            throw findings.Fatal(null, $"a network has at most {Limits.Spans} spans, and this one has {links.Count}");

        var geography = new Geography(nodes, IsDrawing, findings);
        Node[] built = [.. nodes.Values.Select(geography.Locate)];
        var lengths = geography.Lengths(links, link => Describe(link, nodes));
        Span[] spans = [.. links.Zip(SpanIds(links, nodes), lengths).Select(each => ToSpan(each.First, each.Second, each.Third, nodes))];
        findings.Conclude();

        var network = new Network(string.IsNullOrWhiteSpace(Name) ? source.Stem : Name, built, spans, Wavelengths, BandSize);
        if (Parts(network) is > 1 and var parts)
            findings.Note($"the network falls into {parts} parts, with no route from one to another");
        return network;
    }

    private static string Describe(DraftLink link, OrderedDictionary<string, DraftNode> nodes) =>
        $"{nodes[link.From].Name}-{nodes[link.To].Name}";

    /// <summary>The nodes by key, each with a name of its own.</summary>
    private OrderedDictionary<string, DraftNode> Named()
    {
        static string Wanted(DraftNode node) => string.IsNullOrWhiteSpace(node.Name) ? node.Key : node.Name;

        var (nodes, names) = (new OrderedDictionary<string, DraftNode>(), new UniqueIds(Nodes.Select(Wanted)));
        foreach (var node in Nodes)
        {
            var name = names.Take(Wanted(node));
            if (!nodes.TryAdd(node.Key, node with { Name = name }))
                findings.Fault(node.Line, "node", node.Key, "another node has this id");
            else if (Limits.FaultOfId(Wanted(node)) is { } fault)
                findings.Fault(node.Line, "node", Wanted(node), fault);
            else if (name != Wanted(node))
                findings.Tally("nodes with a repeated name were numbered", $"'{name}'");
        }
        return nodes;
    }

    private bool IsUsable(DraftLink link, OrderedDictionary<string, DraftNode> nodes)
    {
        if (new[] { link.From, link.To }.FirstOrDefault(end => !nodes.ContainsKey(end)) is { } unknown)
        {
            findings.Fault(
                link.Line, "node", unknown, $"a link names this node, and there is none.{DemandRules.Hint(unknown, nodes.Keys)}");
        }
        else if (link.From == link.To)
        {
            findings.Tally("dropped links from a node to itself", $"'{nodes[link.From].Name}'");
        }
        else
        {
            return true;
        }
        return false;
    }

    /// <summary>The file's own ids if they can serve, and otherwise A-B, A-B#2 and so on.</summary>
    private string[] SpanIds(List<DraftLink> links, OrderedDictionary<string, DraftNode> nodes)
    {
        string[] own = [.. links.Select(link => link.Id).OfType<string>().Where(id => Limits.FaultOfId(id) is null).Distinct()];
        if (own.Length == links.Count)
            return own;
        if (own.Length > 0)
            findings.Note("not every link has an id of its own, so the spans are named from their ends");
        var ids = new UniqueIds(links.Select(link => Describe(link, nodes)));
        return [.. links.Select(link => ids.Take(Describe(link, nodes)))];
    }

    private Span ToSpan(DraftLink link, string id, double km, OrderedDictionary<string, DraftNode> nodes)
    {
        var span = new Span(id, nodes[link.From].Name!, nodes[link.To].Name!, km) { Wavelengths = link.Wavelengths, Risks = link.Risks };
        if (span.Fault is { } fault)
            findings.Fault(link.Line, "span", id, fault);
        return span;
    }

    private static int Parts(Network network)
    {
        var (seen, parts) = (new HashSet<int>(), 0);
        foreach (var start in Enumerable.Range(0, network.Nodes.Length).Where(seen.Add))
        {
            parts++;
            for (var open = new Stack<int>([start]); open.TryPop(out var node);)
            {
                foreach (var neighbour in network.Exits(node).Select(network.Head).Where(seen.Add))
                    open.Push(neighbour);
            }
        }
        return parts;
    }
}
