using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>
/// GML, GraphML and node-link JSON leave the names of attributes to their users. These are the usual ones.
/// </summary>
internal sealed class GraphAttributes(Source source)
{
    public const string IgnoredAttributes = "ignored attributes of links";

    /// <summary>NetworkX puts this before a list of one item in GML, to tell it from a single value.</summary>
    private const string NetworkXListMark = "_networkx_list_start";

    private static readonly string[] OldRiskNames = ["risks", "risk", "srlg", "srlgs"];
    private static readonly string[] RiskNames = [.. OldRiskNames, "srg", "srgs", "shared_risks", "sharedRisks"];

    private static readonly string[] KmNames =
        ["km", "length_km", "lengthKm", "distance_km", "lengthInKm", "linkLengthInKm"];

    private static readonly string[] MetreNames = ["length_m", "distance_m"];
    private static readonly string[] LengthNames = ["length", "distance", "dist"];

    /// <summary>What a link has besides: its ends, its id, and how it is drawn.</summary>
    private static readonly string[] OwnNames =
    [
        .. NodeLink.SourceNames, .. NodeLink.TargetNames,
        "id", "key", "label", "graphics", "wavelengths", "slots", "reserved",
    ];

    private readonly NetworkDraft draft = new(source);
    private readonly HashSet<string> ignored = [];

    /// <inheritdoc cref="ReadOptions.KeepsOldMistakes"/>
    private readonly bool isOld = source.Options.KeepsOldMistakes;

    public void Describe(Element? graph)
    {
        draft.Name = graph?["name", "Network", "label"]?.Value;
        draft.Wavelengths = graph?["wavelengths"]?.AsInteger(1, Limits.Wavelengths);
        draft.BandSize = graph?["bandSize"]?.AsInteger(1, Limits.Wavelengths);
        draft.Drop = ChoiceOf<DropRule>(graph?["drop"]);
        NoteRisksOf(graph, "the graph");
    }

    /// <summary>Positions in a drawing count only where no node has degrees.</summary>
    public void AddNodes(IReadOnlyList<(string Key, Element Attributes)> nodes)
    {
        Element[] all = [.. nodes.Select(node => node.Attributes)];
        var posIsDrawn = IsPosADrawing(all);
        draft.IsDrawing = posIsDrawn || all.All(node => Degrees(node) is null);
        foreach (var (key, node) in nodes)
        {
            NoteRisksOf(node, "nodes");
            draft.Nodes.Add(new DraftNode(key, node["label", "name"]?.Value, node.Line)
            {
                Position = posIsDrawn ? Pos(node) : DegreesOrDrawn(node),
                Switch = ChoiceOf<SwitchKind>(node["switch"]),
                Ends = EndsOf(node["ends"]),
            });
        }
    }

    /// <summary>Add the nodes first: a weight is a length only where no coordinates in degrees give one.</summary>
    public void AddEdge(string from, string to, Element edge, bool isOneWay, string? id)
    {
        var wavelengths = IfGiven(edge["wavelengths"] ?? (isOld ? null : CountOfSlots(edge)));
        draft.Links.Add(new DraftLink(from, to, edge.Line)
        {
            Id = id,
            Km = KmOf(edge),
            IsOneWay = isOneWay,
            Wavelengths = wavelengths?.AsInteger(1, Limits.Wavelengths),
            Risks = RisksOf(edge),
            Reserved = ReservedOf(edge),
        });
        NoteIgnored(edge);
    }

    /// <param name="hasParallels">
    /// Whether links that are not one-way may run side by side. Null if the file does not say.
    /// </param>
    public Network Build(bool? hasParallels)
    {
        var saysParallel = hasParallels is true || source.Options.Says(ReadAs.Parallel);
        if (isOld || saysParallel || draft.Links.Exists(link => link.IsOneWay))
            return draft.Build();

        var links = hasParallels is null
            ? LinkPairs.AsListed(draft.MatchedLinks(), source, "link", NameOf)
            : LinkPairs.AsSimpleGraph(draft.MatchedLinks(), source.Findings);
        draft.Links.Clear();
        draft.Links.AddRange(links);
        return draft.Build();

        string NameOf(string key) => draft.Nodes.Find(node => node.Key == key)?.Name ?? key;
    }

    /// <summary>Other tools keep a list of the slots' states under this name.</summary>
    private static Element? CountOfSlots(Element edge) =>
        edge["slots"] is { } slots && slots.TryNumber() >= 1 ? slots : null;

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
    private ImmutableArray<string> RisksOf(Element edge)
    {
        var risks = new List<string>();
        foreach (var attribute in edge.Children.Where(child => (isOld ? OldRiskNames : RiskNames).Any(child.Is)))
            risks.AddRange(attribute.IsList ? attribute.AsTexts() : CellText.Split(attribute.Value ?? ""));
        return [.. risks.Where(risk => risk != NetworkXListMark && (isOld || !Spelling.IsNothing(risk)))];
    }

    /// <summary>
    /// Another tool's attribute of this name may be no list of wavelengths, and then gets only a note.
    /// </summary>
    private ImmutableArray<int> ReservedOf(Element edge)
    {
        var texts = edge.All("reserved")
            .SelectMany(attribute => attribute.IsList ? attribute.AsTexts() : [attribute.Value ?? ""]);
        var given = texts.Where(text => text != NetworkXListMark && !Spelling.IsNothing(text));
        if (WavelengthList.Parse(string.Join(';', given)) is { } reserved)
            return reserved;

        source.Findings.Note($"the attribute 'reserved' is not {WavelengthList.Wanted}, and was ignored");
        return [];
    }

    /// <summary>NetworkX lays a graph out within one unit of the origin, where the Earth has only sea.</summary>
    private bool IsPosADrawing(Element[] nodes)
    {
        Position[] points = [.. nodes.Select(Pos).OfType<Position>()];
        var hasDegrees = nodes.Any(node => NamedDegrees(node) is not null) || source.Options.Says(ReadAs.Degrees);
        if (isOld || points.Length == 0 || hasDegrees)
            return false;

        const double LayoutRadius = 1.001;
        var isLayout = points.All(point => Math.Abs(point.X) <= LayoutRadius && Math.Abs(point.Y) <= LayoutRadius);
        return isLayout || !points.All(point => point.CanBeDegrees) || source.Options.Says(ReadAs.Drawing);
    }

    /// <summary>Another tool's attribute of this name may mean anything, and then gets only a note.</summary>
    private T ChoiceOf<T>(Element? attribute) where T : struct, Enum
    {
        var choice = Names.Parse<T>(attribute?.Value ?? "");
        if (choice is null && IfGiven(attribute) is { Value: not null } given)
            source.Findings.Note($"the attribute '{given.Name}' was ignored where it is not {Names.Choices<T>()}");
        return choice ?? default;
    }

    private void NoteRisksOf(Element? owner, string whose)
    {
        const string Why = "protection knows only the risks that links name";
        if (owner?[RiskNames] is { } risks)
            source.Findings.Note($"the attribute '{risks.Name}' of {whose} was ignored: {Why}");
    }

    /// <summary>Any attribute may be the user's word for a duct or a cable, so each is named.</summary>
    private void NoteIgnored(Element edge)
    {
        const string Remedy = "If 'pos' is no longitude and latitude, --read-as drawing makes the weights the lengths";
        foreach (var attribute in edge.Children.Where(attribute => !IsRead(attribute, edge)))
        {
            if (ignored.Add(attribute.Name))
                source.Findings.List(IgnoredAttributes, $"'{attribute.Name}'");
            if (attribute.Is("weight") && LengthOf(edge) is null)
                source.Findings.Advise(IgnoredAttributes, Remedy);
        }
    }

    private bool IsRead(Element attribute, Element edge) =>
        attribute == LengthOf(edge) || OwnNames.Any(attribute.Is) || RiskNames.Any(attribute.Is);

    private static Position? Degrees(Element node) => NamedDegrees(node) ?? Pos(node);

    private static Position? NamedDegrees(Element node) =>
        Position.Of(node["lon", "longitude", "lng", "long"], node["lat", "latitude"]);

    private static Position? Pos(Element node)
    {
        var coordinates = node["pos"] is { IsList: true } list ? list.Children : [.. node.All("pos")];
        return coordinates is [var x, var y, ..] ? Position.Of(x, y) : null;
    }

    private static Position? Drawn(Element node) =>
        Position.Of(node["x"] ?? node["graphics"]?["x"], node["y"] ?? node["graphics"]?["y"]);

    private Position? DegreesOrDrawn(Element node) => Degrees(node) ?? (draft.IsDrawing ? Drawn(node) : null);

    private Element? LengthOf(Element edge) =>
        IfGiven(edge[KmNames])
        ?? IfGiven(edge[MetreNames])
        ?? IfGiven(edge[LengthNames] ?? (draft.IsDrawing ? edge["weight"] : null));

    private double? KmOf(Element edge)
    {
        if (LengthOf(edge) is not { } length)
            return null;
        if (MetreNames.Any(length.Is))
            return length.AsNumber() / 1000;

        if (!KmNames.Any(length.Is))
            source.Findings.Note($"the attribute '{length.Name}' was read as a length in km");
        return length.AsNumber();
    }
}
