using System.Globalization;
using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Dashboard;

public enum FieldKind
{
    Text,
    Number,
    Time,
    Duration,
    List,
    Wavelengths,
    Tags,
    Choice,
    Flag,
    File,
    Hidden,
}

/// <summary>One field of a command, as it is typed.</summary>
/// <param name="name">As in the command's JSON. A point leads into an object, as in <c>repeat.cron</c>.</param>
public sealed class Field(string name, string label, FieldKind kind, string initial = "")
{
    /// <summary>The text of a box that is checked.</summary>
    public const string Checked = "on";

    public string Name => name;

    public string Label => label;

    public FieldKind Kind => kind;

    public string Initial { get; private set; } = initial;

    public string Text { get; set; } = initial;

    public string? Help { get; init; }

    /// <summary>The values of a choice, or those to offer for a text.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>What the list calls each of its values.</summary>
    public Func<string, string> NameOfOption { get; init; } = option => option;

    public bool IsRequired { get; init; }

    /// <summary>Whether it is seldom needed, and so stands in the part of the form that is folded away.</summary>
    public bool IsExtra { get; init; }

    /// <summary>Whether it only chooses among the other fields, and is no part of the command.</summary>
    public bool IsSwitch { get; init; }

    /// <summary>While this is false, the field is neither shown nor sent.</summary>
    public Func<bool> Applies { get; init; } = () => true;

    /// <summary>In a change, whether the edit of another field would mean something else without this one.</summary>
    public Func<bool> IsNeededByOthers { get; set; } = () => false;

    public bool IsEdited => Text.Trim() != Initial.Trim();

    public bool IsEmpty => Ids is [] or [""];

    /// <summary>
    /// The ids in a text or a list. One that the network has is taken as it is, commas and spaces too.
    /// </summary>
    public string[] Ids => kind switch
    {
        FieldKind.Hidden => [Text],
        _ when Options.Contains(Text) => [Text],
        FieldKind.List => Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        _ => [Text.Trim()],
    };

    /// <summary>What takes its term away, in a change.</summary>
    public JsonNode? Nothing => kind switch
    {
        FieldKind.Duration => null,
        FieldKind.Tags => new JsonObject(),
        _ => new JsonArray(),
    };

    private string Wanted => kind switch
    {
        FieldKind.Time => TypedTime.Wanted,
        FieldKind.Duration => "a length of time such as 90m or 1d 6h",
        FieldKind.Wavelengths => WavelengthList.Wanted,
        FieldKind.Tags => TagText.Wanted,
        _ => "a number",
    };

    public static Field Fixed(string name, string value) => new(name, name, FieldKind.Hidden, value);

    /// <summary>Fills it in, before its form is opened.</summary>
    public void StartWith(string text)
    {
        Initial = text;
        Text = text;
    }

    /// <summary>Null for a field that is empty.</summary>
    /// <exception cref="FieldException">It cannot be read, or may not be empty.</exception>
    public JsonNode? Value(Instant now)
    {
        if (IsEmpty)
            return IsRequired ? throw new FieldException(this, "This cannot be empty.") : null;
        return Read(Text.Trim(), now) ?? throw new FieldException(this, $"This must be {Wanted}.");
    }

    private static double? NumberOf(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static JsonArray? WavelengthsOf(string text) =>
        WavelengthList.Parse(text) is { } list ? new([.. list.Select(each => JsonValue.Create(each))]) : null;

    private JsonNode? Read(string text, Instant now) => kind switch
    {
        FieldKind.Number => NumberOf(text),
        FieldKind.Time => TypedTime.Parse(text)?.At(now).ToString(),
        FieldKind.Duration => Durations.Parse(text) is { } length ? Durations.Spell(length) : null,
        FieldKind.List => new JsonArray([.. Ids.Select(id => JsonValue.Create(id))]),
        FieldKind.Wavelengths => WavelengthsOf(text),
        FieldKind.Tags => TagText.Parse(text),
        FieldKind.Flag => true,
        _ => Ids[0],
    };
}
