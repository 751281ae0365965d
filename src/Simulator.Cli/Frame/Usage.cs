using System.CommandLine.Invocation;

namespace Simulator.Cli;

/// <summary>The command line asks for something that cannot be done. The message is a sentence for the user.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Says in one line what is wrong with a command line, where the parser would print a page.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Action is not ParseErrorAction && parsed.Action != command.Action)
            return; // Help, or the version.

        // The parser takes an option that it does not know for an argument, and then blames something else.
        var words = parsed.CommandResult.Tokens.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (!parsed.Tokens.Any(token => token.Value == "--") && words.FirstOrDefault(word => word is ['-', '-', _, ..]) is { } stranger)
            throw Unknown("option", stranger.Split('=')[0], command.Options);
        if (command is RootCommand && parsed.UnmatchedTokens is [var verb, ..])
            throw Unknown("command", verb, command.Subcommands);
        var required = command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0);
        if (required.FirstOrDefault(each => parsed.GetResult(each) is not { Tokens.Count: > 0 }) is { } missing)
            throw Refusal($"{missing.Name} is missing.");
        if (parsed.Errors is [var error, ..])
            throw Refusal(error.Message);

        UsageException Unknown(string kind, string name, IEnumerable<Symbol> known) =>
            Refusal($"There is no {kind} {Words.Quote(name)}.{DemandRules.Hint(name, known.Select(each => each.Name))}");

        UsageException Refusal(string cause) => new($"{cause} See 'sldsim {(command is RootCommand ? "" : command.Name + " ")}--help'.");
    }
}
