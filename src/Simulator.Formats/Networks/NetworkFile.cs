namespace Simulator.Formats;

/// <summary>Reads a network in any format that we know, which it tells from the content.</summary>
public static class NetworkFile
{
    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Network Read(string path, ReadOptions? options = null)
    {
        using var source = Source.Open(path, options);
        return Read(source);
    }

    /// <summary>Reads a stream, and closes it. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Network Read(Stream stream, string name, ReadOptions? options = null)
    {
        using var source = new Source(stream, name, options);
        return Read(source);
    }

    /// <summary>Writes our own JSON.</summary>
    public static void Write(Network network, Stream stream) => NetworkJson.Write(network, stream);

    public static void WriteGraphMl(Network network, Stream stream) => GraphMlOutput.Write(network, stream);

    private static Network Read(Source source) => source.Syntax switch
    {
        Syntax.Json => FromJson(JsonTree.Read(source), source),
        Syntax.Xml => FromXml(XmlTree.Read(source), source),
        Syntax.Text when SndlibNative.Starts(source.Head) => SndlibNetwork.Read(SndlibNative.Read(source), source),
        Syntax.Text when GmlTree.Starts(source.Head) => Gml.Read(GmlTree.Read(source), source),
        _ => SpanTable.Read(source),
    };

    private static Network FromJson(Element root, Source source) =>
        root["spans"] is not null ? NetworkJson.Read(root, source)
        : Gnpy.Topology(root) is { } topology ? Gnpy.Read(topology, source)
        : root["edges", "links"] is { } edges ? NodeLink.Read(root, edges, source)
        : throw source.Findings.Fatal(
            null, "this JSON is no network: it has no 'spans', nor NetworkX's 'edges' or 'links', nor GNPy's 'elements'");

    private static Network FromXml(Element root, Source source) =>
        root.Is("graphml") ? GraphMl.Read(root, source)
        : root["networkStructure"] is not null ? SndlibNetwork.Read(root, source)
        : root.Is("network") ? Net2Plan.Read(root, source)
        : throw source.Findings.Fatal(
            root.Line, $"<{root.Name}> starts no network that is known: those in XML are GraphML, SNDlib and Net2Plan");
}
