namespace Simulator.Formats;

/// <summary>GML, as the Topology Zoo, NetworkX, yEd and Gephi write it.</summary>
internal static class Gml
{
    public static Network Read(Element root, Source source)
    {
        var graph = root["graph"] ?? throw source.Findings.Fatal(null, "the GML has no graph");
        if (root.All("graph").Count() > 1)
            source.Findings.Note("there are several graphs, and the first was read");

        var isDirected = graph["directed"]?.Value == "1";
        var attributes = new GraphAttributes(source);
        attributes.Describe(graph);
        attributes.AddNodes([.. graph.All("node").Select(node => (node.Text("id"), node))]);
        foreach (var edge in graph.All("edge"))
            attributes.AddEdge(edge.Text("source"), edge.Text("target"), edge, isDirected, edge["id"]?.Value);
        return attributes.Build(hasParallels: graph["multigraph"]?.Value == "1" ? true : null);
    }
}
