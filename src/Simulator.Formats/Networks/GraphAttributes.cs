using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>GML, GraphML and node-link JSON leave the names of attributes to their users. These are the usual ones.</summary>
internal sealed class GraphAttributes(Source source)
{
    private readonly NetworkDraft draft = new(source);

    public void Describe(Element? graph)
    {
        draft.Name = graph?["name", "Network", "label"]?.Value;
        draft.Wavelengths = graph?["wavelengths"]?.AsInteger(1, Limits.Wavelengths);
        draft.BandSize = graph?["bandSize"]?.AsInteger(1, Limits.Wavelengths);
    }

    /// <summary>Places in a drawing count only where no node has degrees.</summary>
    public void AddNodes(IReadOnlyList<(string Key, Element Attributes)> nodes)
    {
        draft.IsDrawing = nodes.All(node => Degrees(node.Attributes) is null);
        draft.Nodes.AddRange(nodes.Select(node => new DraftNode(node.Key, node.Attributes["label", "name"]?.Value, node.Attributes.Line)
        {
            Place = draft.IsDrawing ? Drawn(node.Attributes) : Degrees(node.Attributes),
            Switch = Names.Parse<SwitchKind>(node.Attributes["switch"]?.Value ?? "") ?? default,
            Ends = EndsOf(node.Attributes["ends"]),
        }));
    }

    /// <summary>Add the nodes first: a weight is a length only where no coordinates in degrees give one.</summary>
    public void AddEdge(string from, string to, Element edge, bool isOneWay, string? id)
    {
        var (km, metres) = (Given(edge["km", "length_km", "lengthKm", "distance_km", "lengthInKm", "linkLengthInKm"]),
            Given(edge["length_m", "distance_m"]));
        if (km is null && metres is null
            && Given(edge["length", "distance", "dist"] ?? (draft.IsDrawing ? edge["weight"] : null)) is { } unitless)
        {
            km = unitless;
            source.Findings.Note($"the attribute '{unitless.Name}' was read as a length in km");
        }
        draft.Links.Add(new DraftLink(from, to, edge.Line)
        {
            Id = id,
            Km = km?.AsNumber() ?? metres?.AsNumber() / 1000,
            IsOneWay = isOneWay,
            Wavelengths = Given(edge["wavelengths"])?.AsInteger(1, Limits.Wavelengths),
            Risks = RisksOf(edge),
        });
    }

    public Network Build() => draft.Build();

    private static Element? Given(Element? attribute) => attribute?.Value is { } value && Typed.IsNothing(value) ? null : attribute;

    // "A-B=fiber;A-C=waveband". Another tool's attribute of this name means something else, and gives nothing.
    private static Dictionary<string, SwitchKind>? EndsOf(Element? attribute)
    {
        var ends = new Dictionary<string, SwitchKind>();
        foreach (var end in CellText.Split(attribute?.Value ?? ""))
        {
            if (end.LastIndexOf('=') is > 0 and var sign && Names.Parse<SwitchKind>(end[(sign + 1)..]) is { } kind)
                ends[end[..sign]] = kind;
        }
        return ends.Count == 0 ? null : ends;
    }

    // JSON has lists, GML repeats the key, and GraphML has only text.
    private static ImmutableArray<string> RisksOf(Element edge) =>
    [
        .. edge.Children.Where(child => child.Is("risks") || child.Is("risk") || child.Is("srlg") || child.Is("srlgs"))
            .SelectMany(risks => risks.IsList ? risks.Children.Select(risk => risk.AsText()) : CellText.Split(risks.Value ?? ""))
            .Where(risk => risk != "_networkx_list_start"),
    ];

    private static (double X, double Y)? Degrees(Element node) =>
        DraftNode.At(node["lon", "longitude", "lng", "long"], node["lat", "latitude"])
        ?? ((node["pos"] is { IsList: true } pos ? pos.Children : [.. node.All("pos")]) is [var x, var y, ..] ? DraftNode.At(x, y) : null);

    private static (double X, double Y)? Drawn(Element node) =>
        DraftNode.At(node["x"] ?? node["graphics"]?["x"], node["y"] ?? node["graphics"]?["y"]);
}
