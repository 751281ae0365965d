using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// Net2Plan's XML. Its first version has one physical topology, and knows nodes by their indices.
/// Later ones have ids and layers.
/// </summary>
internal static class Net2Plan
{
    private static readonly string[] OpticalWords = ["wdm", "optic", "fiber", "fibre", "physical"];

    public static Network Read(Element root, Source source)
    {
        var draft = new NetworkDraft(source) { Name = root["name"]?.Value };
        var physical = root["physicalTopology"];
        draft.Nodes.AddRange((physical ?? root).All("node").Select(ReadNode));

        var layer = physical ?? OpticalLayer(root, source.Findings);
        Element[] links = [.. layer.All("link")];
        var risks = new Net2PlanRisks(layer, source).ByLink(root);
        foreach (var (index, link) in links.Index())
            draft.Links.Add(ReadLink(link, risks[KeyOf(link, index)]));

        NoteWhatIsIgnored(links, source.Findings);
        return draft.Build();
    }

    public static string KeyOf(Element element, int index) =>
        element["id"]?.Value ?? index.ToString(CultureInfo.InvariantCulture);

    private static DraftNode ReadNode(Element node, int index) =>
        new(KeyOf(node, index), node["name"]?.Value, node.Line)
        {
            Position = Position.Of(node["xCoord"], node["yCoord"]),
        };

    private static DraftLink ReadLink(Element link, IEnumerable<string> risks) =>
        new(link.Text("originNodeId"), link.Text("destinationNodeId"), link.Line)
        {
            Km = link["lengthInKm", "linkLengthInKm"]?.AsNumber(),
            IsOneWay = true,
            Risks = [.. risks],
        };

    private static void NoteWhatIsIgnored(Element[] links, Findings findings)
    {
        if (links.Any(link => link["capacity", "linkCapacityInErlangs"]?.TryNumber() > 0))
        {
            findings.Note(
                "the links' capacities were dropped, since they need not be wavelengths; --wavelengths gives a count");
        }
        foreach (var link in links.Where(link => link["isUp"]?.Value == "false"))
            findings.Tally("links that are marked as down were kept", $"line {link.Line}");
    }

    /// <summary>The lowest layer, whose links no other layer carries. Of several, the one whose name says so.</summary>
    private static Element OpticalLayer(Element root, Findings findings)
    {
        var carried = root.Children
            .Select(coupling => coupling["upperLayerLinkId"]?.Value)
            .OfType<string>()
            .ToHashSet();
        var layers = root.All("layer")
            .OrderBy(layer => layer["link"] is null)
            .ThenBy(layer => layer.All("link").Any(link => carried.Contains(link["id"]?.Value ?? "")))
            .ThenByDescending(HasOpticalName)
            .ToList();
        if (layers.Count > 1)
            findings.Note($"of {layers.Count} layers, '{layers[0]["name", "id"]?.Value}' was taken as the optical one");
        return layers.FirstOrDefault() ?? root;
    }

    private static bool HasOpticalName(Element layer) =>
        layer["name"]?.Value is { } name
        && OpticalWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
