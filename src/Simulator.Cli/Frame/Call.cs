namespace Simulator.Cli;

/// <summary>One run of a verb: what it was given, and where it speaks.</summary>
/// <param name="sources">
/// The command line, and then whatever it overrides. The first that gives an option holds.
/// </param>
internal sealed class Call(Terminal terminal, OptionSource[] sources, CancellationToken stop)
{
    public Terminal Terminal => terminal;

    private OptionSource Typed => sources[0];

    public T? Get<T>(Option<T> option) => (SourceOf(option) ?? Typed).Get(option);

    public T Get<T>(Argument<T> argument) => Typed.Get(argument);

    /// <summary>Whether the user gave an option, as opposed to its having a default.</summary>
    public bool Has(Option option) => SourceOf(option) is not null;

    /// <summary>The values that an option was given, as they were written.</summary>
    public IEnumerable<string> TextsOf(Option option) => SourceOf(option)?.TextsOf(option) ?? [];

    /// <summary>Whether an option is on the command line itself.</summary>
    public bool WasTyped(Option option) => Typed.Gives(option);

    /// <summary>This call, falling back on one more source of options.</summary>
    public Call Over(OptionSource fallback) => new(terminal, [.. sources, fallback], stop);

    /// <summary>Tells the user, on standard error, what was assumed or dropped.</summary>
    public void Note(string note) => terminal.Error.WriteLine($"Note: {note}");

    /// <summary>Says that an option has no effect, if it was typed. Settings serve other commands too.</summary>
    /// <param name="reason">The end of a sentence.</param>
    /// <param name="part">Of an option that holds several things, the one that is meant.</param>
    public void NoteIdle(Option option, string reason, string? part = null)
    {
        var subject = part is null ? option.Name : $"{option.Name} {part}";
        if (WasTyped(option))
            Note($"{subject} changes nothing here: {reason}.");
    }

    public void NoteIfAny(string? note)
    {
        if (note is not null)
            Note(note);
    }

    /// <summary>
    /// Until this is disposed, Ctrl-C and SIGTERM ask the verb to finish, and do not end the process.
    /// </summary>
    public Interruption CatchInterruption() => new(stop);

    private OptionSource? SourceOf(Option option) => Array.Find(sources, source => source.Gives(option));
}
