using System.Text.Json;

namespace Simulator.Formats;

/// <summary>
/// Our own network format. Nothing in it is guessed: what the other formats may leave open is a fault here.
/// </summary>
internal static class NetworkJson
{
    public static Network Read(Element root, Source source)
    {
        root.Expect(
            "name", "wavelengths", "slots", "bandSize", "drop", "grid", "lightpathGbps", "modes", "equipment",
            "nodes", "spans");
        var nodes = ReadNodes(root, source.Findings);
        var spans = ReadSpans(root, nodes, source.Findings);
        foreach (var node in root["nodes"]?.Children ?? [])
            CheckEnds(node, spans);
        var name = root["name"]?.AsText() ?? source.Stem;
        var wavelengths = ReadWavelengths(root);
        var bandSize = root["bandSize"]?.AsInteger(1, Limits.Wavelengths);
        var drop = root["drop"]?.As<DropRule>() ?? default;
        source.Findings.Conclude();
        var network = new Network(name, nodes.Values, spans.Values, wavelengths, bandSize).With(drop);
        return network.With(OpticsJson.Read(root, network, source.Findings));
    }

    public static void Write(Network network, Stream stream)
    {
        using var layout = new JsonLayout(stream);
        layout.Text("name", network.Name);
        layout.Number("wavelengths", network.Wavelengths);
        layout.Number("bandSize", network.BandSize);
        if (network.Drop != DropRule.Part)
            layout.Text("drop", network.Drop.Name());
        OpticsJson.Write(layout, network.Optics);
        layout.List("nodes", network.Nodes, Write);
        layout.List("spans", network.Spans, WriteWithLines);
        layout.End();

        void WriteWithLines(Utf8JsonWriter json, Span span)
        {
            Write(json, span);
            LineJson.Write(json, network, span);
        }
    }

    private static int? ReadWavelengths(Element owner)
    {
        if (owner["wavelengths"] is not null)
            owner["slots"]?.Fault("this is another name for 'wavelengths', which stands here too");
        return owner["wavelengths", "slots"]?.AsInteger(1, Limits.Wavelengths);
    }

    private static OrderedDictionary<string, Node> ReadNodes(Element root, Findings findings)
    {
        var nodes = new ItemsById<Node>("node", ReadNode, node => (node.Id, node.Fault), findings);
        foreach (var element in Items(root, "nodes", Limits.Nodes))
            nodes.Read(element);
        return nodes.All;
    }

    private static OrderedDictionary<string, Span> ReadSpans(
        Element root, OrderedDictionary<string, Node> nodes, Findings findings)
    {
        var spans = new ItemsById<Span>("span", ReadSpan, span => (span.Id, span.Fault), findings);
        foreach (var element in Items(root, "spans", Limits.Spans))
        {
            spans.Read(element);
            CheckIsNode(element["a"], nodes);
            CheckIsNode(element["b"], nodes);
        }
        return spans.All;
    }

    private static void CheckIsNode(Element? end, OrderedDictionary<string, Node> nodes)
    {
        if (end?.Value is { } id && !nodes.ContainsKey(id))
            end.Fault($"no node has this id.{DemandRules.Hint(id, nodes.Keys)}");
    }

    private static void CheckEnds(Element node, OrderedDictionary<string, Span> spans)
    {
        var id = node["id"]?.Value;
        foreach (var end in node["ends"]?.Children ?? [])
        {
            var endsHere = spans.TryGetValue(end.Name, out var span) && (span.A == id || span.B == id);
            if (!endsHere)
                end.Fault("no span with this id ends at the node");
        }
    }

    private static IReadOnlyList<Element> Items(Element root, string name, int most)
    {
        var items = root.Required(name)?.AsList() ?? [];
        if (items.Count > most)
            root[name]!.Fault($"a network has at most {most} {name}, and this one has {items.Count}");
        return items;
    }

    public static Node ReadNode(Element node)
    {
        node.Expect("id", "lat", "lon", "switch", "ends", "regenerates");
        return new Node(node.Text("id"))
        {
            Latitude = node["lat"]?.AsNumber(),
            Longitude = node["lon"]?.AsNumber(),
            Switch = node["switch"]?.As<SwitchKind>() ?? default,
            Ends = SwitchJson.ReadKinds(node["ends"]),
            Regenerates = node["regenerates"]?.AsFlag() ?? false,
        };
    }

    public static void Write(Utf8JsonWriter json, Node node)
    {
        json.WriteString("id", node.Id);
        json.WriteOptional("lat", node.Latitude);
        json.WriteOptional("lon", node.Longitude);
        json.WriteOptional("switch", node.Switch == default ? null : node.Switch.Name());
        SwitchJson.WriteEnds(json, "ends", node.Ends);
        if (node.Regenerates)
            json.WriteBoolean("regenerates", true);
    }

    public static Span ReadSpan(Element span)
    {
        span.Expect("id", "a", "b", "km", "wavelengths", "slots", "risks", "reserved", LineJson.FromA, LineJson.FromB);
        return new Span(span.Text("id"), span.Text("a"), span.Text("b"), span.Required("km")?.AsNumber() ?? 0)
        {
            Wavelengths = ReadWavelengths(span),
            Risks = span["risks"]?.AsTexts() ?? [],
            Reserved = [.. span["reserved"]?.AsList().Select(item => item.AsInteger(0, Limits.Wavelengths - 1)) ?? []],
        };
    }

    public static void Write(Utf8JsonWriter json, Span span)
    {
        json.WriteString("id", span.Id);
        json.WriteString("a", span.A);
        json.WriteString("b", span.B);
        json.WriteNumber("km", span.Km);
        json.WriteOptional("wavelengths", span.Wavelengths);
        if (!span.Risks.IsEmpty)
            json.WriteList("risks", span.Risks);
        if (!span.Reserved.IsEmpty)
            json.WriteList("reserved", span.Reserved);
    }
}
