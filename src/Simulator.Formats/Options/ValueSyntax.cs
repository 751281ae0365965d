using System.Globalization;

namespace Simulator.Formats;

/// <summary>How an option's value is written: as text, wherever a flag can be given, and as JSON in a plan.</summary>
/// <typeparam name="T">A type that has null, which stands for a bad value.</typeparam>
/// <param name="Placeholder">What the help calls the value.</param>
/// <param name="Wanted">Completes "It must be …".</param>
/// <param name="Parse">Gives null for a bad text.</param>
internal sealed record ValueSyntax<T>(string Placeholder, string Wanted, Func<string, T?> Parse)
{
    /// <summary>Null for a value that no plan's <c>options</c> hold.</summary>
    public Func<Element, T>? FromJson { get; init; }

    /// <summary>Gives a string, a flag, a number or a dictionary of strings.</summary>
    public Func<T, object?> ToJson { get; init; } = value => value;

    /// <summary>What a shell may offer for the value.</summary>
    public IReadOnlyList<string> Completions { get; init; } = [];
}

/// <summary>The kinds of value that options take.</summary>
internal static class ValueSyntax
{
    /// <summary>A flag takes no value. Files and the environment say true or false.</summary>
    public static ValueSyntax<bool?> Switch { get; } =
        new("", "true or false", Spelling.Flag) { FromJson = element => element.AsFlag() };

    public static ValueSyntax<long?> Seed { get; } =
        new("N", "a whole number", ParseSeed) { FromJson = element => element.AsLong() };

    public static ValueSyntax<Instant?> Instant { get; } =
        new("INSTANT", "an instant such as 2030-01-07T08:00:00Z", Contracts.MessageJson.ParseInstant);

    public static ValueSyntax<SwitchCost?> Price { get; } = new("A,B,C", SwitchCost.Wanted, SwitchCost.Parse);

    /// <summary>Each text is one setting. It is checked when it is applied.</summary>
    public static ValueSyntax<IReadOnlyDictionary<string, string>?> Settings { get; } =
        new("NAME=VALUE", "NAME=VALUE", ParseSetting) { FromJson = ReadSettings };

    public static ValueSyntax<string?> Text(string placeholder) =>
        new(placeholder, "some text", text => text is "" ? null : text) { FromJson = element => element.AsText() };

    public static ValueSyntax<int?> Count(string placeholder, int most = int.MaxValue)
    {
        var wanted = most == int.MaxValue ? "a whole number from 1 up" : $"a whole number from 1 to {most}";
        return new(placeholder, wanted, text => ParseCount(text, most))
        {
            FromJson = element => element.AsInteger(1, most),
        };
    }

    public static ValueSyntax<int?> Paths(int most) =>
        new("K|all", $"a whole number from 1 to {most}, or all", text => ParsePaths(text, most))
        {
            FromJson = element => element.Value == "all" ? PlanningOptions.AllPaths : element.AsInteger(1),
            ToJson = paths => paths == PlanningOptions.AllPaths ? "all" : paths,
        };

    public static ValueSyntax<double?> Positive(string placeholder, double most = 1e9) =>
        new(placeholder, $"a number above 0 and up to {most:0}", text => ParsePositive(text, most))
        {
            FromJson = element => element.AsNumber(),
        };

    public static ValueSyntax<TimeSpan?> Duration(bool mayBeZero = true) =>
        new("DURATION", "a length of time such as 90s, 5m, 24h or PT2H", text => ParseDuration(text, mayBeZero))
        {
            FromJson = element => ParseDuration(element.AsText(), mayBeZero)
                ?? element.Wrong("this must be a length of time", TimeSpan.Zero),
            ToJson = length => length is null ? null : Durations.Spell(length.Value),
        };

    public static ValueSyntax<double?> Factor(string placeholder) =>
        new(placeholder, "a number from 1 up", ParseFactor)
        {
            FromJson = element =>
                element.AsNumber() is >= 1 and var factor ? factor : element.Wrong("this must be 1 or more", 1.0),
        };

    public static ValueSyntax<T?> Choice<T>() where T : struct, Enum
    {
        var placeholder = string.Join('|', Enum.GetValues<T>().Select(Names.Name));
        return new(placeholder, Names.Choices<T>(), text => Names.Parse<T>(text.ToLowerInvariant()))
        {
            FromJson = element => element.As<T>(),
            ToJson = choice => choice?.Name(),
            Completions = Enum.GetNames<T>(),
        };
    }

    /// <summary>Null unless it is a finite number, with a decimal point if it has a fraction.</summary>
    public static double? ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>As <see cref="Price"/> reads it.</summary>
    public static string Spell(SwitchCost price) =>
        FormattableString.Invariant($"{price.Fixed},{price.PerPort},{price.Exponent}");

    public static int? ParseCount(string text, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most ? count : null;

    private static long? ParseSeed(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var seed) ? seed : null;

    private static int? ParsePaths(string text, int most) =>
        text == "all" ? PlanningOptions.AllPaths : ParseCount(text, most);

    private static double? ParsePositive(string text, double most) =>
        ParseNumber(text) is > 0 and var number && number <= most ? number : null;

    private static double? ParseFactor(string text) => ParseNumber(text) is >= 1 and var factor ? factor : null;

    private static TimeSpan? ParseDuration(string text, bool mayBeZero)
    {
        var duration = Durations.Parse(text);
        return mayBeZero || duration > TimeSpan.Zero ? duration : null;
    }

    private static Dictionary<string, string>? ParseSetting(string text) =>
        text.Split('=', 2) is [{ Length: > 0 } name, var value] ? new() { [name] = value } : null;

    private static Dictionary<string, string> ReadSettings(Element holder)
    {
        var settings = new Dictionary<string, string>();
        foreach (var setting in holder.Children)
            settings[setting.Name] = setting.AsText();
        return settings;
    }
}
