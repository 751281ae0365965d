namespace Simulator.Formats;

/// <summary>
/// An SNDlib network. Its links have no length, and whether they have a direction is left to another file, so a link
/// and its reverse are one span.
/// </summary>
internal static class SndlibNetwork
{
    public static Network Read(Element root, Source source)
    {
        var nodes = root["networkStructure"]?["nodes"];
        var links = root["networkStructure"]?["links"];
        var isDrawing = nodes?["coordinatesType"]?.Value == "pixel";
        var draft = new NetworkDraft(source) { IsDrawing = isDrawing, ExpectsLoneLinks = true };
        draft.Nodes.AddRange(nodes?.All("node").Select(ReadNode) ?? []);
        draft.Links.AddRange(links?.All("link").Select(ReadLink) ?? []);

        var network = draft.Build();
        source.Findings.Note("the links' modules and costs were dropped; --wavelengths gives a capacity");
        return network;
    }

    private static DraftNode ReadNode(Element node) => new(node.Text("id"), null, node.Line)
    {
        Position = node["coordinates"] is { } coordinates ? ReadPosition(coordinates) : null,
    };

    private static Position ReadPosition(Element coordinates) =>
        new(coordinates.Required("x")?.AsNumber() ?? 0, coordinates.Required("y")?.AsNumber() ?? 0);

    private static DraftLink ReadLink(Element link) =>
        new(link.Text("source"), link.Text("target"), link.Line) { Id = link["id"]?.Value, IsOneWay = true };
}
