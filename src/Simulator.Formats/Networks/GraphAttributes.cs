using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>
/// GML, GraphML and node-link JSON leave the names of attributes to their users. These are the usual ones.
/// </summary>
internal sealed class GraphAttributes(Source source)
{
    /// <summary>NetworkX puts this before a list of one item in GML, to tell it from a single value.</summary>
    private const string NetworkXListMark = "_networkx_list_start";

    private static readonly string[] RiskNames = ["risks", "risk", "srlg", "srlgs"];

    private readonly NetworkDraft draft = new(source);

    public void Describe(Element? graph)
    {
        draft.Name = graph?["name", "Network", "label"]?.Value;
        draft.Wavelengths = graph?["wavelengths"]?.AsInteger(1, Limits.Wavelengths);
        draft.BandSize = graph?["bandSize"]?.AsInteger(1, Limits.Wavelengths);
    }

    /// <summary>Positions in a drawing count only where no node has degrees.</summary>
    public void AddNodes(IReadOnlyList<(string Key, Element Attributes)> nodes)
    {
        draft.IsDrawing = nodes.All(node => Degrees(node.Attributes) is null);
        foreach (var (key, node) in nodes)
        {
            draft.Nodes.Add(new DraftNode(key, node["label", "name"]?.Value, node.Line)
            {
                Position = draft.IsDrawing ? Drawn(node) : Degrees(node),
                Switch = Names.Parse<SwitchKind>(node["switch"]?.Value ?? "") ?? default,
                Ends = EndsOf(node["ends"]),
            });
        }
    }

    /// <summary>Add the nodes first: a weight is a length only where no coordinates in degrees give one.</summary>
    public void AddEdge(string from, string to, Element edge, bool isOneWay, string? id)
    {
        draft.Links.Add(new DraftLink(from, to, edge.Line)
        {
            Id = id,
            Km = KmOf(edge),
            IsOneWay = isOneWay,
            Wavelengths = IfGiven(edge["wavelengths"])?.AsInteger(1, Limits.Wavelengths),
            Risks = RisksOf(edge),
            Reserved = ReservedOf(edge),
        });
    }

    public Network Build() => draft.Build();

    private static Element? IfGiven(Element? attribute) =>
        attribute?.Value is { } value && Spelling.IsNothing(value) ? null : attribute;

    /// <summary>Reads "A-B=fiber;A-C=waveband". Another tool's attribute of this name gives nothing.</summary>
    private static Dictionary<string, SwitchKind>? EndsOf(Element? attribute)
    {
        var ends = new Dictionary<string, SwitchKind>();
        foreach (var end in CellText.Split(attribute?.Value ?? ""))
        {
            var sign = end.LastIndexOf('=');
            if (sign > 0 && Names.Parse<SwitchKind>(end[(sign + 1)..]) is { } kind)
                ends[end[..sign]] = kind;
        }
        return ends.Count == 0 ? null : ends;
    }

    /// <summary>JSON has lists, GML repeats the key, and GraphML has only text.</summary>
    private static ImmutableArray<string> RisksOf(Element edge)
    {
        var risks = new List<string>();
        foreach (var attribute in edge.Children.Where(child => RiskNames.Any(child.Is)))
            risks.AddRange(attribute.IsList ? attribute.AsTexts() : CellText.Split(attribute.Value ?? ""));
        return [.. risks.Where(risk => risk != NetworkXListMark)];
    }

    /// <summary>Another tool's attribute of this name may be no list of wavelengths, and then gets only a note.</summary>
    private ImmutableArray<int> ReservedOf(Element edge)
    {
        var texts =
            edge.All("reserved").SelectMany(attribute => attribute.IsList ? attribute.AsTexts() : [attribute.Value ?? ""]);
        var given = texts.Where(text => text != NetworkXListMark && !Spelling.IsNothing(text));
        if (WavelengthList.Parse(string.Join(';', given)) is { } reserved)
            return reserved;

        source.Findings.Note($"the attribute 'reserved' is not {WavelengthList.Wanted}, and was ignored");
        return [];
    }

    private static Position? Degrees(Element node)
    {
        if (Position.Of(node["lon", "longitude", "lng", "long"], node["lat", "latitude"]) is { } named)
            return named;
        var coordinates = node["pos"] is { IsList: true } list ? list.Children : [.. node.All("pos")];
        return coordinates is [var x, var y, ..] ? Position.Of(x, y) : null;
    }

    private static Position? Drawn(Element node) =>
        Position.Of(node["x"] ?? node["graphics"]?["x"], node["y"] ?? node["graphics"]?["y"]);

    private double? KmOf(Element edge)
    {
        if (IfGiven(edge["km", "length_km", "lengthKm", "distance_km", "lengthInKm", "linkLengthInKm"]) is { } km)
            return km.AsNumber();
        if (IfGiven(edge["length_m", "distance_m"]) is { } metres)
            return metres.AsNumber() / 1000;

        var weight = draft.IsDrawing ? edge["weight"] : null;
        if (IfGiven(edge["length", "distance", "dist"] ?? weight) is not { } unitless)
            return null;
        source.Findings.Note($"the attribute '{unitless.Name}' was read as a length in km");
        return unitless.AsNumber();
    }
}
