namespace Simulator.Cli;

/// <summary>
/// Makes options that check their own values, and say what they wanted.
/// Each is null unless it is given. Given twice, the last holds.
/// </summary>
internal static class Flag
{
    private const string Dashes = "--";

    public static Option<bool> Switch(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string placeholder, string help) =>
        Of(name, ValueSyntax.Text(placeholder), help);

    public static Option<T?> Choice<T>(string name, string help) where T : struct, Enum =>
        Of(name, ValueSyntax.Choice<T>(), help);

    public static Option<T?> Of<T>(string name, ValueSyntax<T> syntax, string help) => new(name)
    {
        Description = help,
        HelpName = syntax.Placeholder,
        Arity = ArgumentArity.ExactlyOne,
        AllowMultipleArgumentsPerToken = true,
        CustomParser = result =>
        {
            var text = result.Tokens[^1].Value;
            var value = syntax.Parse(text);
            if (value is null)
                result.AddError(Fault(name, syntax.Wanted, text));
            return value;
        },
    };

    /// <summary>Each use adds a value.</summary>
    public static Option<string[]> Repeatable(string name, string placeholder, string help) =>
        new(name) { Description = help, HelpName = placeholder };

    public static bool IsSwitch(Option option) => option is Option<bool>;

    /// <summary>Its own name first.</summary>
    public static IEnumerable<string> NamesOf(Option option) => option.Aliases.Prepend(option.Name);

    public static string Fault(string name, string wanted, string text) =>
        $"{name} must be {wanted}, and is {Words.Quote(text)}.";

    public static string Dashed(string name) => Dashes + name;

    public static string Undashed(string flag) => flag[Dashes.Length..];
}
