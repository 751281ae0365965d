namespace Simulator.Cli;

/// <summary>One run of a verb: what the command line gave it, and where it speaks.</summary>
/// <param name="settings">Gives the options that the command line does not.</param>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken stop, Call? settings = null)
{
    public Terminal Terminal => terminal;

    public T? Get<T>(Option<T> option) => settings is null || WasTyped(option) ? parsed.GetValue(option) : settings.Get(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user gave an option, as opposed to its having a default.</summary>
    public bool Has(Option option) => WasTyped(option) || settings?.Has(option) == true;

    /// <summary>Whether an option is on the command line itself.</summary>
    public bool WasTyped(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>This call, falling back on other sources of options in turn.</summary>
    public Call Over(params ParseResult[] sources) =>
        new(parsed, terminal, stop, sources is [var first, .. var rest] ? new Call(first, terminal, stop).Over(rest) : null);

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
