namespace Simulator.Engine;

/// <summary>A network, in the layout of a network file.</summary>
internal sealed record NetworkView(
    string Name,
    int? Wavelengths,
    int? BandSize,
    DropRule? Drop,
    IEnumerable<NodeView> Nodes,
    IEnumerable<SpanView> Spans)
{
    public FrequencyGrid? Grid { get; init; }

    public double? LightpathGbps { get; init; }

    public ImmutableArray<Mode>? Modes { get; init; }

    public Equipment? Equipment { get; init; }

    public static NetworkView Of(Network network) => new(
        network.Name,
        network.Wavelengths,
        network.BandSize,
        network.Drop == DropRule.Part ? null : network.Drop,
        network.Nodes.Select(NodeView.Of),
        network.Spans.Select(span => SpanView.Of(network, span)))
    {
        Grid = network.Grid,
        LightpathGbps = network.Optics.StatedLightpathGbps,
        Modes = network.HasModes ? network.Modes : null,
        Equipment = network.Optics.Equipment,
    };
}

internal sealed record NodeView(
    string Id,
    double? Lat,
    double? Lon,
    SwitchKind? Switch,
    IReadOnlyDictionary<string, SwitchKind>? Ends)
{
    public bool? Regenerates { get; init; }

    public static NodeView Of(Node node) =>
        new(node.Id, node.Latitude, node.Longitude, node.Switch == default ? null : node.Switch, node.Ends)
        {
            Regenerates = node.Regenerates ? true : null,
        };
}

internal sealed record SpanView(
    string Id,
    string A,
    string B,
    double Km,
    int? Wavelengths,
    ImmutableArray<string>? Risks)
{
    public ImmutableArray<int>? Reserved { get; init; }

    public ImmutableArray<LineElement>? LineFromA { get; init; }

    public ImmutableArray<LineElement>? LineFromB { get; init; }

    public static SpanView Of(Network network, Span span)
    {
        var forward = Link.Forward(network.SpanNumberOf(span.Id)!.Value);
        return new(span.Id, span.A, span.B, span.Km, span.Wavelengths, span.Risks.IsEmpty ? null : span.Risks)
        {
            Reserved = span.Reserved.IsEmpty ? null : span.Reserved,
            LineFromA = network.LineOf(forward),
            LineFromB = network.LineOf(forward.Reverse),
        };
    }
}
