using System.Globalization;

namespace Simulator.Formats;

/// <summary>The node-link JSON of NetworkX and D3.</summary>
internal static class NodeLink
{
    public static Network Read(Element root, Element edgeList, Source source)
    {
        var (nodes, edges) = (root.Required("nodes")?.AsList() ?? [], edgeList.AsList());
        string[] keys = [.. nodes.Select(KeyOfNode)];
        (string From, string To)[] ends = [.. edges.Select(edge => (Key(edge.Required("source")), Key(edge.Required("target"))))];

        // Before NetworkX 2, and in D3, an edge gives its ends by their places in the list of nodes.
        string[] named = [.. ends.SelectMany(edge => new[] { edge.From, edge.To })];
        int PlaceOf(string end) =>
            int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var place) && place < keys.Length ? place : -1;
        if (named.Except(keys).Any() && named.All(end => PlaceOf(end) >= 0))
        {
            source.Findings.Note("the ends of the edges are not all ids, and were read as places in the list of nodes");
            ends = [.. ends.Select(edge => (keys[PlaceOf(edge.From)], keys[PlaceOf(edge.To)]))];
        }

        var (attributes, isDirected) = (new GraphAttributes(source), root["directed"]?.Value == "true");
        attributes.Describe(root["graph"] ?? root);
        attributes.AddNodes([.. keys.Zip(nodes)]);
        foreach (var (edge, (from, to)) in edges.Zip(ends))
            attributes.AddEdge(from, to, edge, isDirected, edge["id"]?.Value);
        return attributes.Build();
    }

    private static string KeyOfNode(Element node, int place) =>
        node["id", "name"] is { } id ? Key(id) : node.Value ?? place.ToString(CultureInfo.InvariantCulture);

    // The nodes of a grid are tuples, which JSON has as lists.
    private static string Key(Element? id) => id is { IsList: true } ? string.Join('_', id.Children.Select(Key)) : id?.AsText() ?? "";
}
