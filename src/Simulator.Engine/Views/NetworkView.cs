namespace Simulator.Engine;

/// <summary>A network, in the layout of a network file.</summary>
internal sealed record NetworkView(
    string Name,
    int? Wavelengths,
    int? BandSize,
    IEnumerable<NodeView> Nodes,
    IEnumerable<SpanView> Spans)
{
    public FrequencyGrid? Grid { get; init; }

    public IEnumerable<ModeView>? Modes { get; init; }

    public static NetworkView Of(Network network) => new(
        network.Name,
        network.Wavelengths,
        network.BandSize,
        network.Nodes.Select(NodeView.Of),
        network.Spans.Select(SpanView.Of))
    {
        Grid = network.Grid,
        Modes = network.HasModes ? network.Modes.Select(ModeView.Of) : null,
    };
}

internal sealed record ModeView(string Id, double Gbps, int Slots, double? MaxKm, double? Osnr)
{
    public static ModeView Of(Mode mode) => new(mode.Id, mode.Gbps, mode.Slots, mode.MaxKm, mode.Osnr);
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

internal sealed record SpanView(string Id, string A, string B, double Km, int? Wavelengths, ImmutableArray<string>? Risks)
{
    public ImmutableArray<int>? Reserved { get; init; }

    public static SpanView Of(Span span) =>
        new(span.Id, span.A, span.B, span.Km, span.Wavelengths, span.Risks.IsEmpty ? null : span.Risks)
        {
            Reserved = span.Reserved.IsEmpty ? null : span.Reserved,
        };
}
