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

    private static Network Read(Source source) => NetworkJson.Read(JsonTree.Read(source), source);
}
