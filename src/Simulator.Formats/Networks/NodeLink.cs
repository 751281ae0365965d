using System.Globalization;

namespace Simulator.Formats;

/// <summary>The node-link JSON of NetworkX and D3.</summary>
internal static class NodeLink
{
    public static readonly string[] SourceNames = ["source", "src", "from", "u", "a", "origin", "node1", "from_node"];

    public static readonly string[] TargetNames =
        ["target", "dst", "to", "v", "b", "destination", "dest", "z", "node2", "to_node"];

    public static Network Read(Element root, Element edgeList, Source source)
    {
        var nodes = root.Required("nodes")?.AsList() ?? [];
        var edges = edgeList.AsList();
        string[] keys = [.. nodes.Select(KeyOfNode)];
        Ends[] ends = [.. edges.Select(ReadEnds)];
        if (AreIndices(ends, keys))
        {
            source.Findings.Note("the ends of the edges are not all ids, and were read as places in the list of nodes");
            ends = [.. ends.Select(edge => new Ends(KeyAt(edge.From, keys)!, KeyAt(edge.To, keys)!))];
        }

        var isDirected = root["directed"]?.Value == "true";
        var attributes = new GraphAttributes(source);
        attributes.Describe(root["graph"] ?? root);
        attributes.AddNodes([.. keys.Zip(nodes)]);
        foreach (var (edge, (from, to)) in edges.Zip(ends))
            attributes.AddEdge(from, to, edge, isDirected, edge["id"]?.Value);
        return attributes.Build(hasParallels: Spelling.Flag(root["multigraph"]?.Value ?? ""));
    }

    private static Ends ReadEnds(Element edge) =>
        new(Key(edge[SourceNames] ?? edge.Required("source")), Key(edge[TargetNames] ?? edge.Required("target")));

    /// <summary>Before NetworkX 2, and in D3, an edge gives its ends by their indices in the list of nodes.</summary>
    private static bool AreIndices(Ends[] ends, string[] keys)
    {
        string[] named = [.. ends.SelectMany(edge => new[] { edge.From, edge.To })];
        return named.Except(keys).Any() && named.All(end => KeyAt(end, keys) is not null);
    }

    private static string? KeyAt(string text, string[] keys)
    {
        var isIndex = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        return isIndex && index < keys.Length ? keys[index] : null;
    }

    private static string KeyOfNode(Element node, int index) =>
        node["id", "name"] is { } id ? Key(id) : node.Value ?? index.ToString(CultureInfo.InvariantCulture);

    /// <summary>The nodes of a grid are tuples, which JSON has as lists.</summary>
    private static string Key(Element? id) =>
        id is { IsList: true } ? string.Join('_', id.Children.Select(Key)) : id?.AsText() ?? "";

    private readonly record struct Ends(string From, string To);
}
