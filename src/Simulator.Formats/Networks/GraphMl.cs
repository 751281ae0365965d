namespace Simulator.Formats;

/// <summary>
/// GraphML. Attributes are found by the names that the file's keys give them, and nested graphs are flattened.
/// </summary>
internal sealed class GraphMl(Element root, Source source)
{
    private readonly ILookup<string?, Element> keys = root.All("key").ToLookup(key => key["id"]?.Value);
    private readonly Element[] keysWithDefaults = [.. root.All("key").Where(key => key["default"] is not null)];

    public static Network Read(Element root, Source source) => new GraphMl(root, source).Read();

    private Network Read()
    {
        var top = root["graph"] ?? throw source.Findings.Fatal(root.Line, "the GraphML has no graph");
        if (root.All("graph").Count() > 1)
            source.Findings.Note("there are several graphs, and the first was read");
        Element[] graphs = [.. WithNested(top)];
        Element[] edges = [.. graphs.SelectMany(graph => graph.All("edge"))];
        var ends = edges.SelectMany(edge => new[] { edge["source"]?.Value, edge["target"]?.Value }).ToHashSet();

        // A node that holds a graph is a box around its members, unless an edge ends at it.
        var nodes = graphs.SelectMany(graph => graph.All("node"))
            .Where(node => node["graph"] is null || ends.Contains(node["id"]?.Value));
        var attributes = new GraphAttributes(source);
        attributes.Describe(Attributes(top));
        attributes.AddNodes([.. nodes.Select(node => (node.Text("id"), Attributes(node)))]);
        foreach (var graph in graphs)
            AddEdges(graph, attributes);

        var isOurs = keys.Contains("edge.km");
        return attributes.Build(hasParallels: isOurs ? true : null);
    }

    private void AddEdges(Element graph, GraphAttributes attributes)
    {
        var isDirected = graph["edgedefault"]?.Value == "directed";
        foreach (var edge in graph.All("edge"))
        {
            var isOneWay = Spelling.Flag(edge["directed"]?.Value ?? "") ?? isDirected;
            attributes.AddEdge(edge.Text("source"), edge.Text("target"), Attributes(edge), isOneWay, edge["id"]?.Value);
        }
        foreach (var hyperedge in graph.All("hyperedge"))
            source.Findings.Tally("dropped hyperedges", $"line {hyperedge.Line}");
    }

    private static IEnumerable<Element> WithNested(Element graph) =>
        graph.All("node").SelectMany(node => node.All("graph")).SelectMany(WithNested).Prepend(graph);

    private static IEnumerable<Element> Descendants(Element element) =>
        element.Children.SelectMany(child => Descendants(child).Prepend(child));

    /// <summary>The owner's data under their names, then yEd's label and position, then the keys' defaults.</summary>
    private Element Attributes(Element owner)
    {
        var attributes = new Element(owner.Name, owner.Line, source.Findings);
        foreach (var data in owner.All("data"))
            Add(NameOfKey(data["key"]?.Value), data);
        foreach (var drawn in owner.All("data").SelectMany(Descendants))
        {
            if (drawn.Is("NodeLabel"))
                Add("label", drawn);
            if (drawn.Is("Geometry"))
            {
                Add("x", drawn["x"]);
                Add("y", drawn["y"]);
            }
        }
        foreach (var key in keysWithDefaults.Where(key => AppliesTo(key, owner)))
            Add(key["attr.name", "id"]?.Value, key["default"]);
        return attributes;

        void Add(string? name, Element? holder)
        {
            if (name is not null && holder?.Value is { } value)
                attributes.Add(new Element(name, holder.Line, source.Findings) { Value = value });
        }
    }

    private string? NameOfKey(string? id) => keys[id].FirstOrDefault()?["attr.name"]?.Value ?? id;

    private static bool AppliesTo(Element key, Element owner)
    {
        var domain = key["for"]?.Value;
        return domain is null or "all" || owner.Is(domain);
    }
}
