using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// Net2Plan's XML. Its first version has one physical topology and numbers nodes by their places; later ones have ids and layers.
/// </summary>
internal static class Net2Plan
{
    private static readonly string[] OpticalWords = ["wdm", "optic", "fiber", "fibre", "physical"];

    public static Network Read(Element root, Source source)
    {
        var draft = new NetworkDraft(source) { Name = root["name"]?.Value };
        var physical = root["physicalTopology"];
        var nodes = (physical ?? root).All("node");
        draft.Nodes.AddRange(nodes.Select((node, place) => new DraftNode(Key(node, place), node["name"]?.Value, node.Line)
        {
            Place = DraftNode.At(node["xCoord"], node["yCoord"]),
        }));

        Element[] links = [.. (physical ?? OpticalLayer(root, source.Findings)).All("link")];
        var risks = Risks(root, [.. links.Select((link, place) => (Key(link, place), link))]);
        draft.Links.AddRange(links.Select((
            link, place) => new DraftLink(link.Text("originNodeId"), link.Text("destinationNodeId"), link.Line)
            {
                Km = link["lengthInKm", "linkLengthInKm"]?.AsNumber(),
                IsOneWay = true,
                Risks = [.. risks[Key(link, place)]],
            }));
        if (links.Any(link => link["capacity", "linkCapacityInErlangs"]?.TryNumber() > 0))
            source.Findings.Note("the links' capacities were dropped, since they need not be wavelengths; --wavelengths gives a count");
        foreach (var link in links.Where(link => link["isUp"]?.Value == "false"))
            source.Findings.Tally("links that are marked as down were kept", $"line {link.Line}");
        return draft.Build();
    }

    private static string Key(Element element, int place) => element["id"]?.Value ?? place.ToString(CultureInfo.InvariantCulture);

    /// <summary>The layer whose name says so, or else the lowest: the one whose links no other layer carries.</summary>
    private static Element OpticalLayer(Element root, Findings findings)
    {
        var carried = root.Children.Select(coupling => coupling["upperLayerLinkId"]?.Value).OfType<string>().ToHashSet();
        Element[] layers =
        [
            .. root.All("layer").OrderBy(layer => (
                layer["link"] is null,
                layer.All("link").Any(link => carried.Contains(link["id"]?.Value ?? "")),
                !OpticalWords.Any(word => layer["name"]?.Value?.Contains(word, StringComparison.OrdinalIgnoreCase) ?? false))),
        ];
        if (layers.Length > 1)
            findings.Note($"of {layers.Length} layers, '{layers[0]["name", "id"]?.Value}' was taken as the optical one");
        return layers.FirstOrDefault() ?? root;
    }

    /// <summary>The shared risk groups of each link. A group of just one span's two fibres says nothing new, and is left out.</summary>
    private static ILookup<string, string> Risks(Element root, (string Key, Element Link)[] links)
    {
        var byKey = links.ToLookup(each => each.Key, each => each.Link);
        bool IsOneSpan(Element[] members) => members.Length < 2
            || (members is [var there, var back] && there["originNodeId"]?.Value == back["destinationNodeId"]?.Value
                && there["destinationNodeId"]?.Value == back["originNodeId"]?.Value);

        var risks =
            from risk in root.All("srg").Index()
            let members = risk.Item["links"]?.Value?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? []
            where !IsOneSpan([.. members.SelectMany(key => byKey[key])])
            from key in members
            select (key, Name: $"srg-{Key(risk.Item, risk.Index)}");
        return risks.ToLookup(each => each.key, each => each.Name);
    }
}
