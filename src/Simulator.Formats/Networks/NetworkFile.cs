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

    /// <summary>
    /// What release 0.1.0 made of a file. Null if it refused it, or the file cannot be read a second time.
    /// </summary>
    internal static Network? AsOnceRead(string path, ReadOptions options)
    {
        if (path == "-" || new FileInfo(path) is not { Exists: true, Length: > 0 })
            return null;

        try
        {
            return Read(path, options with { KeepsOldMistakes = true, Note = null });
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Network Read(Source source)
    {
        var library = GnpyLibrary.Read(source.Options);
        var network = FromAnyFormat(source, library);
        if (library is not null)
            network = Equipping.Apply(network, library, source.Findings);
        if (source.Options.Note is not null)
            Saturation.Note(network, source.Findings);

        if (network.HasModes)
            source.Options.Met?.Invoke(Content.Modes);
        return network.HasModes && source.Options.StatedLightpathGbps is { } gbps
            ? network.With(network.Optics with { LightpathGbps = gbps })
            : network;
    }

    private static Network FromAnyFormat(Source source, GnpyLibrary? library) => source.Syntax switch
    {
        Syntax.Json => FromJson(JsonTree.Read(source), source, library),
        Syntax.Xml => FromXml(XmlTree.Read(source), source),
        Syntax.Text when SndlibNative.Starts(source.Head) => SndlibNetwork.Read(SndlibNative.Read(source), source),
        Syntax.Text when GmlTree.Starts(source.Head) => Gml.Read(GmlTree.Read(source), source),
        Syntax.Workbook when !source.Options.KeepsOldMistakes && GnpySheets.Fit(source) =>
            Gnpy.Read(GnpyWorkbook.Topology(source), source, library),
        _ => SpanTable.Read(source),
    };

    private static Network FromJson(Element root, Source source, GnpyLibrary? library)
    {
        if (root["spans"] is not null)
            return NetworkJson.Read(root, source);
        if (Gnpy.Topology(root) is { } topology)
            return Gnpy.Read(topology, source, library);
        if (root["edges", "links"] is { } edges)
            return NodeLink.Read(root, edges, source);
        var cause = "this JSON is no network: "
            + "it has no 'spans', nor NetworkX's 'edges' or 'links', nor GNPy's 'elements'";
        throw source.Findings.Fatal(null, cause);
    }

    private static Network FromXml(Element root, Source source)
    {
        if (root.Is("graphml"))
            return GraphMl.Read(root, source);
        if (root["networkStructure"] is not null)
            return SndlibNetwork.Read(root, source);
        if (root.Is("network"))
            return Net2Plan.Read(root, source);
        var cause = $"<{root.Name}> starts no network that is known: those in XML are GraphML, SNDlib and Net2Plan";
        throw source.Findings.Fatal(root.Line, cause);
    }
}
