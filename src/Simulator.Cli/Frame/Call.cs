namespace Simulator.Cli;

/// <summary>One run of a verb: what the command line gave it, and where it speaks.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken stop)
{
    public Terminal Terminal => terminal;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user gave an option, as opposed to its having a default.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Tells the user, on standard error, what was assumed or dropped.</summary>
    public void Note(string note) => terminal.Error.WriteLine($"Note: {note}");

    /// <summary>Until this is disposed, Ctrl-C and SIGTERM ask the verb to finish. Otherwise they end the process, as usual.</summary>
    public Interruption CatchInterruption() => new(stop);

    /// <summary>
    /// Refuses, before any work, files that cannot be written or that would replace an input or each other. Null is a file not asked for.
    /// </summary>
    public static void CheckFiles(IReadOnlyList<string?> inputs, params IReadOnlyList<string?> outputs)
    {
        if (inputs.Count(path => path == "-") > 1 || outputs.Count(path => path == "-") > 1)
            throw new UsageException("Only one input can come from standard input, and only one output can go to standard output.");
        var used = inputs.Where(File.Exists).Select(path => Path.GetFullPath(path!)).ToHashSet();
        foreach (var path in outputs.OfType<string>().Where(path => path is not ("-" or "/dev/null")))
        {
            OutputFile.Check(path);
            if (!used.Add(Path.GetFullPath(path)))
                throw new UsageException($"Writing {path} would replace another of this command's files.");
        }
    }
}
