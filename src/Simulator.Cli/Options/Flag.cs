using System.Globalization;

namespace Simulator.Cli;

/// <summary>
/// Makes options that check their own values, and say what they wanted. Each is null unless it is given; given twice, the last holds.
/// </summary>
internal static class Flag
{
    public static Option<string?> Text(string name, string value, string description) =>
        Of(name, value, description, "some text", text => text is "" ? null : text);

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Count(string name, string value, string description, int most = int.MaxValue) =>
        Of(name, value, description, most == int.MaxValue ? "a whole number from 1 up" : $"a whole number from 1 to {most}",
            text => WholeNumber(text, most));

    public static Option<double?> Positive(string name, string value, string description, double most = 1e9) => Of<double?>(
        name, value, description, $"a number above 0 and up to {most:0}",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number > 0 && number <= most
            ? number
            : null);

    public static Option<TimeSpan?> Duration(string name, string description, bool mayBeZero = true) => Of(
        name, "DURATION", description, "a length of time such as 90s, 5m, 24h or PT2H",
        text => Durations.Parse(text) is { } length && (mayBeZero || length > TimeSpan.Zero) ? length : (TimeSpan?)null);

    public static Option<T?> Choice<T>(string name, string description) where T : struct, Enum =>
        Of(name, string.Join('|', Enum.GetValues<T>().Select(each => each.Name())), description, Names.Choices<T>(),
            text => Names.Parse<T>(text.ToLowerInvariant()));

    /// <param name="value">What the help calls the value.</param>
    /// <param name="wanted">Completes "It must be …".</param>
    /// <param name="parse">Gives null for a bad value.</param>
    public static Option<T?> Of<T>(string name, string value, string description, string wanted, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = value,
        Arity = ArgumentArity.ExactlyOne,
        AllowMultipleArgumentsPerToken = true,
        CustomParser = result =>
        {
            var parsed = parse(result.Tokens[^1].Value);
            if (parsed is null)
                result.AddError($"{name} must be {wanted}, and is {Words.Quote(result.Tokens[^1].Value)}.");
            return parsed;
        },
    };

    public static int? WholeNumber(string text, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most ? count : null;
}
