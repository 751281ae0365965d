using System.Diagnostics;
using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>
/// Reads the fields of a JSON object, one at a time. A field that is wrong yields a stand-in and leaves a fault, so
/// that reading goes on to the end, where a field that nobody asked for turns out to be unknown.
/// A <c>null</c> counts as absent.
/// </summary>
/// <param name="prefix">Goes before each name in a fault, for the fields of a nested object.</param>
internal sealed class FieldReader(JsonElement json, string prefix = "")
{
    private readonly List<string> knownNames = [];

    /// <summary>The fault of the first field that was wrong or missing.</summary>
    public string? FirstFault { get; private set; }

    /// <summary>
    /// What is wrong with the object, once all its fields have been read.
    /// An unknown field comes before other faults, since a misspelt field is also a missing one.
    /// </summary>
    public string? FaultOfWhole()
    {
        foreach (var field in json.EnumerateObject())
        {
            var name = field.Name;
            if (!knownNames.Contains(name))
                return $"The field {Words.Quote(prefix + name)} is unknown.{DemandRules.Hint(name, knownNames)}";
        }
        return FirstFault;
    }

    public T Required<T>(string name, Func<string, T?> read) where T : struct => Required(name, read(name)) ?? default;

    public T? Required<T>(string name, T? value) => value is null ? Fault<T>($"{prefix}{name} is missing.") : value;

    public string RequiredId(string name) => Required(name, Id(name)) ?? "";

    public string? Id(string name)
    {
        if (Text(name) is not { } text)
            return null;
        return Limits.FaultOfId(text) is { } fault ? Fault<string>($"{prefix}{name}: {fault}.") : text;
    }

    public string? Text(string name) => Find(name, JsonValueKind.String, "a string")?.GetString();

    /// <summary>An id that stands twice counts once.</summary>
    public ImmutableArray<string>? Ids(string name) => IdsInOrder(name) is { } ids ? [.. ids.Distinct()] : null;

    public ImmutableArray<string>? IdsInOrder(string name)
    {
        if (Find(name, JsonValueKind.Array, "a list of ids") is not { } list)
            return null;
        if (list.EnumerateArray().All(IsId))
            return [.. list.EnumerateArray().Select(item => item.GetString()!)];
        var wanted = $"a list of ids, each a string of 1 to {Limits.IdLength} characters";
        return MustBe<ImmutableArray<string>?>(name, wanted);
    }

    /// <summary>In rising order.</summary>
    public ImmutableArray<int>? Wavelengths(string name)
    {
        var wanted = $"a list of wavelengths, each a whole number from 0 to {Limits.Wavelengths - 1}";
        if (Find(name, JsonValueKind.Array, wanted) is not { } list)
            return null;
        if (list.EnumerateArray().All(IsWavelength))
            return [.. list.EnumerateArray().Select(item => (int)item.GetDouble()).Order()];
        return MustBe<ImmutableArray<int>?>(name, wanted);
    }

    /// <summary>One that is no command stands in the list as an <see cref="InvalidCommand"/>.</summary>
    public ImmutableArray<Command>? Commands(string name) =>
        Find(name, JsonValueKind.Array, "a list of commands") is { } list
            ? [.. list.EnumerateArray().Select(CommandJson.Read)]
            : null;

    public double? Number(string name)
    {
        if (Find(name, JsonValueKind.Number, "a number") is not { } number)
            return null;
        var fits = number.TryGetDouble(out var value) && double.IsFinite(value);
        return fits ? value : Fault<double?>($"{prefix}{name} is too large.");
    }

    /// <summary>A number of lightpaths or wavelengths.</summary>
    public int? Count(string name)
    {
        if (Number(name) is not { } value)
            return null;
        if (double.IsInteger(value) && value is >= 1 and <= Limits.Wavelengths)
            return (int)value;
        var wanted = FormattableString.Invariant($"a whole number from 1 to {Limits.Wavelengths}, and is {value}");
        return MustBe<int?>(name, wanted);
    }

    /// <summary>The same, in a field that has two names.</summary>
    public int? Count(string name, string otherName)
    {
        var count = Count(name);
        var other = Count(otherName);
        if (count is not null && other is not null)
            return Fault<int?>($"{otherName} is another name for {name}: give one of them.");
        return count ?? other;
    }

    public bool? Flag(string name) => Find(name)?.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        null => null,
        _ => MustBe<bool?>(name, "true or false"),
    };

    public Instant? Time(string name) =>
        Parsed(name, "an instant with an offset, such as 2030-01-07T08:00:00Z", MessageJson.ParseInstant);

    public TimeSpan? Duration(string name) => Parsed(
        name,
        "an ISO 8601 duration above zero and without months or years, such as PT2H",
        ParsePositiveDuration);

    public T? Choice<T>(string name) where T : struct, Enum
    {
        // Spelling out the choices takes longer than reading a command, so it is not done for an absent field.
        return Find(name) is null ? null : Parsed(name, Names.Choices<T>(), Names.Parse<T>);
    }

    public JsonElement? Object(string name) => Find(name, JsonValueKind.Object, "an object")?.Clone();

    public T? Nested<T>(string name, Func<FieldReader, T> read) where T : class
    {
        if (Find(name, JsonValueKind.Object, "an object") is not { } inner)
            return null;
        var fields = new FieldReader(inner, $"{name}.");
        var value = read(fields);
        FirstFault ??= fields.FaultOfWhole();
        return value;
    }

    /// <summary>A demand's terms, each of which is a field of its own.</summary>
    /// <param name="mayClear">Whether an empty list may stand for any term, to clear it.</param>
    public DemandTerms Terms(bool mayClear)
    {
        var terms = new DemandTerms();
        foreach (var term in DemandTerms.Table)
        {
            var clears = mayClear
                && Find(term.Name) is { ValueKind: JsonValueKind.Array } value
                && value.GetArrayLength() == 0;
            terms = term switch
            {
                FlagTerm flag => flag.Set(terms, clears ? false : Flag(term.Name)),
                NumberTerm number => number.Set(terms, clears ? double.PositiveInfinity : Number(term.Name)),
                NameTerm name => name.Set(terms, clears ? "" : Text(term.Name)),
                IdsTerm list => list.Set(terms, list.IsOrdered ? IdsInOrder(term.Name) : Ids(term.Name)),
                WavelengthsTerm list => list.Set(terms, Wavelengths(term.Name)),
                _ => throw new UnreachableException($"A command cannot hold a {term.GetType().Name}."),
            };
        }
        return terms;
    }

    private static bool IsId(JsonElement item) =>
        item.ValueKind == JsonValueKind.String && Limits.FaultOfId(item.GetString()!) is null;

    private static bool IsWavelength(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number
        && item.TryGetDouble(out var number)
        && double.IsInteger(number)
        && number is >= 0 and < Limits.Wavelengths;

    private static TimeSpan? ParsePositiveDuration(string text) =>
        IsoDuration.Read(text) is { Ticks: > 0 } duration ? duration : null;

    private T? Parsed<T>(string name, string wanted, Func<string, T?> parse) where T : struct
    {
        if (Find(name, JsonValueKind.String, wanted)?.GetString() is not { } text)
            return null;
        return parse(text) ?? MustBe<T?>(name, $"{wanted}, and is {Words.Quote(text)}");
    }

    private JsonElement? Find(string name, JsonValueKind kind, string wanted)
    {
        if (Find(name) is not { } value)
            return null;
        return value.ValueKind == kind ? value : MustBe<JsonElement?>(name, wanted);
    }

    private JsonElement? Find(string name)
    {
        knownNames.Add(name);
        return json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    private T? MustBe<T>(string name, string wanted) => Fault<T>($"{prefix}{name} must be {wanted}.");

    /// <summary>Records a fault, and gives the stand-in.</summary>
    private T? Fault<T>(string fault)
    {
        FirstFault ??= fault;
        return default;
    }
}
