using System.CommandLine.Invocation;

namespace Simulator.Cli;

/// <summary>What <c>--help</c> prints, for the program or for a verb.</summary>
internal sealed class HelpPage(VerbList list) : SynchronousCommandLineAction
{
    private const string Program = "sldsim";

    private static readonly string[] FirstSteps =
    [
        "sldsim demo",
        "sldsim serve network.json",
        "sldsim book Paris Berlin --from +2h --for 4h --server http://127.0.0.1:5280",
        "sldsim plan network.json week.csv --out plan.json",
    ];

    /// <summary>Help is given even where an argument is missing.</summary>
    public override bool ClearsParseErrors => true;

    /// <summary>Such as <c>sldsim token add</c>.</summary>
    public static string PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : Program;

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        var text = new HelpText(parseResult.InvocationConfiguration.Output);
        text.Paragraph(command.Description ?? "");
        text.Section("Usage", [UsageOf(command)]);
        if (command is Verb verb)
            WriteVerb(text, verb, parseResult.RootCommandResult.Command.Options.Where(option => option.Recursive));
        else
            WriteProgram(text, command);
        return Exit.Done;
    }

    private static string UsageOf(Command command)
    {
        string[] subverb = command.Subcommands.Count > 0 ? ["[command]"] : [];
        return string.Join(' ', [PathOf(command), .. command.Arguments.Select(Spell), .. subverb, "[options]"]);

        static string Spell(Argument argument)
        {
            var name = $"<{argument.Name}>{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}";
            return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
        }
    }

    private static (string Name, string Meaning) RowOf(Argument argument) =>
        ($"<{argument.Name}>", argument.Description ?? "");

    private static (string Name, string Meaning) RowOf(Option option)
    {
        // Spellings with one dash come first, and then its own name. Those with a slash are for Windows.
        var names = Flag.NamesOf(option).Where(name => name.StartsWith('-'));
        var spellings = string.Join(", ", names.OrderBy(name => name.StartsWith("--", StringComparison.Ordinal)));
        var value = option.HelpName is { Length: > 0 } placeholder ? $" <{placeholder}>" : "";
        return (spellings + value + (option.Required ? " (REQUIRED)" : ""), option.Description ?? "");
    }

    private void WriteProgram(HelpText text, Command root)
    {
        var nameWidth = list.Verbs.Max(verb => verb.Name.Length);
        foreach (var (heading, verbs) in list.Groups)
            text.Section(heading, [.. verbs.Select(listed => (listed.Verb.Name, listed.Job))], nameWidth);
        text.Section(OptionGroup.Main.Heading, [.. root.Options.Select(RowOf)]);
        text.Section("Examples", FirstSteps);
        text.BlankLine();
        text.Paragraph($"'{Program} COMMAND --help' gives a command's arguments, options and examples.");
    }

    private void WriteVerb(HelpText text, Verb verb, IEnumerable<Option> inherited)
    {
        text.Section("Examples", ExamplesOf(verb));
        text.Section("Commands", [.. verb.Subcommands.Select(subverb => (subverb.Name, subverb.Description ?? ""))]);
        text.Section("Arguments", [.. verb.Arguments.Select(RowOf)]);
        var options = verb.Options.Concat(inherited).Where(option => !option.Hidden);
        foreach (var group in options.GroupBy(verb.GroupOf).OrderBy(group => group.Key.Place))
            text.Section(group.Key.Heading, [.. group.Select(RowOf)]);
    }

    private IEnumerable<string> ExamplesOf(Verb verb) =>
        from listed in list.All
        from example in listed.Examples
        let line = $"{PathOf(listed.Verb)} {example}"
        where line.StartsWith($"{PathOf(verb)} ", StringComparison.Ordinal)
        select line.TrimEnd();
}
