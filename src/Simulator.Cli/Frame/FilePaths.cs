namespace Simulator.Cli;

/// <summary>The files that a command line names.</summary>
internal static class FilePaths
{
    /// <summary>Stands for standard input, or standard output.</summary>
    public const string Standard = "-";

    /// <summary>
    /// Refuses, before any work, files that cannot be written or that would replace an input or each other.
    /// Null is a file not asked for.
    /// </summary>
    public static void Check(IReadOnlyList<string?> inputs, params IReadOnlyList<string?> outputs)
    {
        if (inputs.Count(IsStandard) > 1 || outputs.Count(IsStandard) > 1)
        {
            throw new CommandLineException(
                "Only one input can come from standard input, and only one output can go to standard output.");
        }

        var used = inputs.OfType<string>().Where(File.Exists).Select(Path.GetFullPath).ToHashSet();
        foreach (var path in outputs.OfType<string>().Where(path => path is not (Standard or "/dev/null")))
        {
            OutputFile.Check(path);
            if (!used.Add(Path.GetFullPath(path)))
                throw new CommandLineException($"Writing {path} would replace another of this command's files.");
        }
    }

    public static bool IsStandard(string? path) => path == Standard;

    /// <summary>Writes a file that appears once it is committed. Null if it was not asked for.</summary>
    public static OutputFile? Stage(string? path, Action<Stream> write) =>
        path is null ? null : OutputFile.Stage(path, write);
}
