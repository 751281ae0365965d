using System.CommandLine.Parsing;

namespace Simulator.Cli;

/// <summary>An option with its value, as a file or the environment gives it.</summary>
internal readonly record struct Setting(Option Option, string Value);

/// <summary>One place that gives options: the command line, the environment, a settings file or a study file.</summary>
internal sealed class OptionSource(ParseResult parsed)
{
    /// <summary>Without response files, an argument may start with @.</summary>
    private static readonly ParserConfiguration Literal = new() { ResponseFileTokenReplacer = null };

    /// <summary>What is wrong with the first bad value, in a sentence that starts with its flag.</summary>
    public string? Fault { get; private init; }

    /// <summary>
    /// A command line can only turn a switch on, so those that a setting turns off are kept beside it.
    /// </summary>
    private HashSet<Option> SwitchedOff { get; init; } = [];

    public static ParseResult Parse(Command command, IReadOnlyList<string> words) => command.Parse(words, Literal);

    /// <summary>
    /// Reads settings with the flags' own parsers, so that a value means the same wherever it stands.
    /// </summary>
    public static OptionSource Of(Command command, IEnumerable<Setting> settings)
    {
        var words = new List<string>();
        var switchedOff = new HashSet<Option>();
        string? switchFault = null;
        foreach (var (option, value) in settings)
        {
            if (!Flag.IsSwitch(option))
            {
                words.AddRange(option.Name, value);
                continue;
            }
            switch (ValueSyntax.Switch.Parse(value))
            {
                case true:
                    words.Add(option.Name);
                    switchedOff.Remove(option);
                    break;
                case false:
                    switchedOff.Add(option);
                    break;
                case null:
                    switchFault ??= Flag.Fault(option.Name, ValueSyntax.Switch.Wanted, value);
                    break;
            }
        }

        var result = Parse(command, words);
        var error = result.Errors.FirstOrDefault(IsAboutAnOption);
        return new OptionSource(result) { SwitchedOff = switchedOff, Fault = error?.Message ?? switchFault };
    }

    public bool Gives(Option option) => SwitchedOff.Contains(option) || parsed.GetResult(option) is { Implicit: false };

    /// <summary>
    /// The values of an option that it gives, as they were written. A switch has <c>true</c> or <c>false</c>.
    /// </summary>
    public IEnumerable<string> TextsOf(Option option) => Flag.IsSwitch(option)
        ? [SwitchedOff.Contains(option) ? "false" : "true"]
        : parsed.GetResult(option)!.Tokens.Select(token => token.Value);

    public T? Get<T>(Option<T> option) => SwitchedOff.Contains(option) ? default : parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Settings give no arguments, which the parser takes for an error too.</summary>
    private static bool IsAboutAnOption(ParseError error) =>
        error.SymbolResult is OptionResult or { Parent: OptionResult };
}
