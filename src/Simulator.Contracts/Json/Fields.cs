using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>
/// The fields of a JSON object, taken one at a time. A field that is wrong yields a stand-in and leaves a fault, so that reading goes
/// on to the end, where a field that nobody took turns out to be unknown. A <c>null</c> counts as absent.
/// </summary>
internal sealed class Fields(JsonElement json, string prefix = "")
{
    private readonly List<string> known = [];

    /// <summary>The first field that was wrong.</summary>
    public string? Fault { get; private set; }

    /// <summary>A field that nobody took. It comes before other faults, since a misspelt field is also a missing one.</summary>
    public string? Stranger => json.EnumerateObject().Select(each => each.Name).FirstOrDefault(name => !known.Contains(name)) is { } name
        ? $"The field {Words.Quote(prefix + name)} is unknown.{DemandRules.Hint(name, known)}"
        : null;

    public string Id(string name) => Need(name, OptionalId(name)) ?? "";

    public string? OptionalId(string name) =>
        Text(name) is not { } text ? null : Limits.FaultOfId(text) is { } fault ? Wrong<string>($"{prefix}{name}: {fault}.") : text;

    public string? Text(string name) => Take(name, JsonValueKind.String, "a string")?.GetString();

    public ImmutableArray<string>? Ids(string name) => Take(name, JsonValueKind.Array, "a list of ids") is not { } list ? null
        : list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String && Limits.FaultOfId(item.GetString()!) is null)
            ? [.. list.EnumerateArray().Select(item => item.GetString()!).Distinct()]
            : Wrong<ImmutableArray<string>?>($"{prefix}{name} must be a list of ids, each a string of 1 to {Limits.IdLength} characters.");

    public double? Number(string name) => Take(name, JsonValueKind.Number, "a number") is not { } number ? null
        : number.TryGetDouble(out var value) && double.IsFinite(value) ? value : Wrong<double?>($"{prefix}{name} is too large.");

    /// <summary>A number of lightpaths or wavelengths.</summary>
    public int? Count(string name) => Number(name) is not { } value ? null
        : double.IsInteger(value) && value is >= 1 and <= Limits.Wavelengths
            ? (int)value
            : Wrong<int?>(
                FormattableString.Invariant($"{prefix}{name} must be a whole number from 1 to {Limits.Wavelengths}, and is {value}."));

    public bool Flag(string name) => Take(name) is { } flag && flag.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => Wrong<bool>($"{prefix}{name} must be true or false."),
    };

    public Instant? Time(string name) =>
        Spelt<Instant>(name, "an instant with an offset, such as 2030-01-07T08:00:00Z", text =>
            Instant.TryParse(text, out var instant) ? instant : null);

    public TimeSpan? Duration(string name) =>
        Spelt(name, "an ISO 8601 duration above zero and without months or years, such as PT2H", text =>
            IsoDuration.Read(text) is { Ticks: > 0 } length ? length : default(TimeSpan?));

    public T? Choice<T>(string name) where T : struct, Enum => Take(name) is null ? null : Spelt(name, Names.Choices<T>(), Names.Parse<T>);

    public JsonElement? Object(string name) => Take(name, JsonValueKind.Object, "an object")?.Clone();

    public T? Nested<T>(string name, Func<Fields, T> read) where T : class
    {
        if (Take(name, JsonValueKind.Object, "an object") is not { } inner)
            return null;
        var fields = new Fields(inner, $"{name}.");
        var value = read(fields);
        Fault ??= fields.Stranger ?? fields.Fault;
        return value;
    }

    public T Need<T>(string name, Func<string, T?> read) where T : struct => Need(name, read(name)) ?? default;

    public T? Need<T>(string name, T? value) => value is null ? Wrong<T>($"{prefix}{name} is missing.") : value;

    private T? Spelt<T>(string name, string kind, Func<string, T?> parse) where T : struct =>
        Take(name, JsonValueKind.String, kind)?.GetString() is not { } text ? null
        : parse(text) ?? Wrong<T?>($"{prefix}{name} must be {kind}, and is {Words.Quote(text)}.");

    private JsonElement? Take(string name, JsonValueKind kind, string description) =>
        Take(name) is not { } value
            ? null
            : value.ValueKind == kind ? value : Wrong<JsonElement?>($"{prefix}{name} must be {description}.");

    private JsonElement? Take(string name)
    {
        known.Add(name);
        return json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    private T? Wrong<T>(string fault)
    {
        Fault ??= fault;
        return default;
    }
}
