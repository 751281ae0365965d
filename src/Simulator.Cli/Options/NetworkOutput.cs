namespace Simulator.Cli;

/// <summary>Writes a network for a verb, and tells the user what the format drops.</summary>
internal static class NetworkOutput
{
    /// <summary>As GraphML if the name of the file says so, and otherwise as our JSON.</summary>
    public static void Write(Call call, Network network, string path, Stream stream)
    {
        if (path.EndsWith(".graphml", StringComparison.OrdinalIgnoreCase))
            WriteGraphMl(call, network, stream);
        else
            NetworkFile.Write(network, stream);
    }

    public static void WriteGraphMl(Call call, Network network, Stream stream)
    {
        call.NoteIfAny(GraphMlOutput.Loss(network));
        NetworkFile.WriteGraphMl(network, stream);
    }
}
