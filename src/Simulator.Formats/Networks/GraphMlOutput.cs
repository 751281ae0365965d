using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Simulator.Formats;

/// <summary>
/// Writes GraphML that other tools open, and that we read back as the same network, but for its optical layer.
/// </summary>
internal static class GraphMlOutput
{
    private static readonly XNamespace Ml = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Name, string For, string Type)[] Keys =
    [
        ("name", "graph", "string"),
        ("wavelengths", "graph", "int"),
        ("bandSize", "graph", "int"),
        ("drop", "graph", "string"),
        ("lat", "node", "double"),
        ("lon", "node", "double"),
        ("switch", "node", "string"),
        ("ends", "node", "string"),
        ("km", "edge", "double"),
        ("wavelengths", "edge", "int"),
        ("risks", "edge", "string"),
        ("reserved", "edge", "string"),
    ];

    public static void Write(Network network, Stream stream)
    {
        var keys =
            from key in Keys
            where key.Name != "reserved" || network.HasReserved
            where key.Name != "drop" || network.Drop != DropRule.Part
            select Declaration(key.Name, key.For, key.Type);
        var graph = new XElement(
            Ml + "graph",
            new XAttribute("edgedefault", "undirected"),
            Data("graph.name", network.Name),
            Data("graph.wavelengths", network.Wavelengths),
            Data("graph.bandSize", network.BandSize),
            Data("graph.drop", network.Drop == DropRule.Part ? null : network.Drop.Name()),
            network.Nodes.Select(Describe),
            network.Spans.Select(Describe));

        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using (var xml = XmlWriter.Create(stream, settings))
            new XDocument(new XElement(Ml + "graphml", keys, graph)).Save(xml);
        stream.Write("\n"u8);
    }

    /// <summary>A note on what a network loses in GraphML. Null if it loses nothing.</summary>
    public static string? Loss(Network network)
    {
        (bool Has, string Name)[] parts =
        [
            (network.Grid is not null, "grid"),
            (network.HasModes, "modes"),
            (network.Nodes.Any(node => node.Regenerates), "regenerators"),
            (network.Optics.Equipment is not null, "equipment"),
            (!network.Optics.Lines.IsEmpty, "lines"),
        ];
        string[] lost = [.. parts.Where(part => part.Has).Select(part => part.Name)];
        return lost.Length == 0 ? null : $"GraphML drops the network's {Names.List(lost)}, which only .json keeps.";
    }

    private static XElement Declaration(string name, string owner, string type) => new(
        Ml + "key",
        new XAttribute("id", $"{owner}.{name}"),
        new XAttribute("for", owner),
        new XAttribute("attr.name", name),
        new XAttribute("attr.type", type));

    private static XElement Describe(Node node) => new(
        Ml + "node",
        new XAttribute("id", node.Id),
        Data("node.lat", node.Latitude),
        Data("node.lon", node.Longitude),
        Data("node.switch", node.Switch == default ? null : node.Switch.Name()),
        Data("node.ends", node.Ends is null ? null : Spell(node.Ends)));

    private static XElement Describe(Span span) => new(
        Ml + "edge",
        new XAttribute("id", span.Id),
        new XAttribute("source", span.A),
        new XAttribute("target", span.B),
        Data("edge.km", span.Km),
        Data("edge.wavelengths", span.Wavelengths),
        Data("edge.risks", span.Risks.IsEmpty ? null : CellText.Join(span.Risks)),
        Data("edge.reserved", span.Reserved.IsEmpty ? null : WavelengthList.Spell(span.Reserved)));

    private static string Spell(IReadOnlyDictionary<string, SwitchKind> ends) =>
        CellText.Join(ends.Select(end => $"{end.Key}={end.Value.Name()}"));

    /// <summary>Null, which an element leaves out, for an absent value.</summary>
    private static XElement? Data(string key, object? value) => value is null
        ? null
        : new XElement(Ml + "data", new XAttribute("key", key), Convert.ToString(value, CultureInfo.InvariantCulture));
}
