using System.CommandLine.Invocation;

namespace Simulator.Cli;

/// <summary>Says in one line what is wrong with a command line, where the parser would print a page.</summary>
internal static class CommandLineCheck
{
    public static void Run(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var asksForHelpOrVersion = parsed.Action is not ParseErrorAction && parsed.Action != command.Action;
        if ((UnknownVerb(parsed, command) ?? (asksForHelpOrVersion ? null : FaultOf(parsed, command))) is { } fault)
            throw new CommandLineException($"{fault} See '{HelpPage.PathOf(command)} --help'.");
    }

    /// <summary>It comes first, since the flags after it are unknown only for that reason.</summary>
    private static string? UnknownVerb(ParseResult parsed, Command command) =>
        command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [not ['-', ..] and var verb, ..]
            ? Unknown("command", verb, command.Subcommands)
            : null;

    private static string? FaultOf(ParseResult parsed, Command command)
    {
        if (UnknownFlag(parsed) is { } flag)
            return Unknown("option", flag, command.Options);
        if (command.Arguments.FirstOrDefault(argument => IsMissing(argument, parsed)) is { } missing)
            return $"{missing.Name} is missing.";
        return parsed.Errors is [var error, ..] ? error.Message : null;
    }

    /// <summary>
    /// The parser takes a flag that it does not know for an argument, and then blames something else.
    /// </summary>
    private static string? UnknownFlag(ParseResult parsed)
    {
        if (parsed.Tokens.Any(token => token.Value == "--"))
            return null;
        var words = parsed.CommandResult.Tokens.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        return words.FirstOrDefault(word => word is ['-', '-', _, ..])?.Split('=')[0];
    }

    private static bool IsMissing(Argument argument, ParseResult parsed) =>
        argument.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(argument) is not { Tokens.Count: > 0 };

    private static string Unknown(string kind, string name, IEnumerable<Symbol> known)
    {
        var hint = DemandRules.Hint(name, known.Select(symbol => symbol.Name));
        return $"There is no {kind} {Words.Quote(name)}.{hint}";
    }
}
