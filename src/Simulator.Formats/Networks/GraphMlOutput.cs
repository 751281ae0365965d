using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Simulator.Formats;

/// <summary>Writes GraphML that other tools open, and that we read back as the same network.</summary>
internal static class GraphMlOutput
{
    private static readonly XNamespace Ml = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Name, string For, string Type)[] Keys =
    [
        ("name", "graph", "string"), ("wavelengths", "graph", "int"), ("bandSize", "graph", "int"),
        ("lat", "node", "double"), ("lon", "node", "double"), ("switch", "node", "string"), ("ends", "node", "string"),
        ("km", "edge", "double"), ("wavelengths", "edge", "int"), ("risks", "edge", "string"),
    ];

    public static void Write(Network network, Stream stream)
    {
        var keys = Keys.Select(key => new XElement(
            Ml + "key", new XAttribute("id", $"{key.For}.{key.Name}"), new XAttribute("for", key.For),
            new XAttribute("attr.name", key.Name),
            new XAttribute("attr.type", key.Type)));
        var graph = new XElement(
            Ml + "graph",
            new XAttribute("edgedefault", "undirected"),
            Data("graph", ("name", network.Name), ("wavelengths", network.Wavelengths), ("bandSize", network.BandSize)),
            network.Nodes.Select(Describe),
            network.Spans.Select(Describe));

        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using (var xml = XmlWriter.Create(stream, settings))
            new XDocument(new XElement(Ml + "graphml", keys, graph)).Save(xml);
        stream.Write("\n"u8);
    }

    private static XElement Describe(Node node) => new(
        Ml + "node",
        new XAttribute("id", node.Id),
        Data("node", ("lat", node.Latitude), ("lon", node.Longitude), ("switch", node.Switch == default ? null : node.Switch.Name())),
        Data("node", ("ends", node.Ends is null ? null : CellText.Join([.. node.Ends.Select(end => $"{end.Key}={end.Value.Name()}")]))));

    private static XElement Describe(Span span) => new(
        Ml + "edge",
        new XAttribute("id", span.Id),
        new XAttribute("source", span.A),
        new XAttribute("target", span.B),
        Data("edge", ("km", span.Km), ("wavelengths", span.Wavelengths), ("risks", span.Risks.IsEmpty ? null : CellText.Join(span.Risks))));

    private static IEnumerable<XElement> Data(string owner, params (string Name, object? Value)[] values) => values
        .Where(each => each.Value is not null)
        .Select(each => new XElement(Ml + "data", new XAttribute("key", $"{owner}.{each.Name}"),
            Convert.ToString(each.Value, CultureInfo.InvariantCulture)));
}
