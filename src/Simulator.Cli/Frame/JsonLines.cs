namespace Simulator.Cli;

internal static class JsonLines
{
    /// <summary>Writes a message and its line feed at once, so that a reader never sees half a line.</summary>
    public static void WriteLine(this Stream stream, ReadOnlySpan<byte> json) => stream.Write([.. json, (byte)'\n']);
}
