using System.Globalization;
using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Dashboard;

internal enum FieldKind
{
    Text,
    Number,
    Time,
    List,
    Wavelengths,
    Choice,
    Flag,
    File,
    Hidden,
}

/// <summary>
/// One field of a command, as it is typed. What cannot be read is sent as it is, for the daemon to say what is wrong.
/// </summary>
/// <param name="name">As in the command's JSON.</param>
internal sealed class Field(string name, string label, FieldKind kind, string initial = "")
{
    /// <summary>The text of a box that is checked.</summary>
    public const string Checked = "on";

    public string Name => name;

    public string Label => label;

    public FieldKind Kind => kind;

    public string Initial { get; } = initial;

    public string Text { get; set; } = initial;

    public string? Help { get; init; }

    /// <summary>The values of a choice, or those to offer for a text.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>What a choice calls each of its values.</summary>
    public Func<string, string> NameOfOption { get; init; } = option => option;

    /// <summary>For a change, which names only what it changes.</summary>
    public bool OnlyIfEdited { get; init; }

    /// <summary>For a term in a change, which an empty list takes away.</summary>
    public bool ClearsIfEmptied { get; init; }

    /// <summary>The ids in a text or a list. One that the network has is taken as it is, commas and spaces too.</summary>
    public string[] Ids => kind switch
    {
        FieldKind.Hidden => [Text],
        _ when Options.Contains(Text) => [Text],
        FieldKind.List => Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        _ => [Text.Trim()],
    };

    public static Field Fixed(string name, string value) => new(name, name, FieldKind.Hidden, value);

    /// <summary>Null for a field to leave out.</summary>
    public JsonNode? Value(Instant now)
    {
        var isEmpty = Ids is [] or [""];
        if (OnlyIfEdited && Text == Initial)
            return null;
        if (isEmpty)
            return ClearsIfEmptied ? new JsonArray() : null;
        return kind switch
        {
            FieldKind.Number when NumberOf(Text) is { } number => number,
            FieldKind.Time when TimeOf(Text.Trim(), now) is { } time => time.ToString(),
            FieldKind.List => new JsonArray([.. Ids.Select(id => JsonValue.Create(id))]),

            FieldKind.Wavelengths when WavelengthList.Parse(Text) is { } list =>
                new JsonArray([.. list.Select(each => JsonValue.Create(each))]),
            // A box that is not checked is empty.
            FieldKind.Flag => true,
            _ => Ids[0],
        };
    }

    private static double? NumberOf(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>"now", "+2h", or a date and a time, which are in UTC unless they have an offset.</summary>
    private static Instant? TimeOf(string text, Instant now)
    {
        if (text.Equals("now", StringComparison.OrdinalIgnoreCase))
            return now;
        if (text is ['+', .. var duration])
            return now + Durations.Parse(duration.Trim());
        var iso = text.Replace(' ', 'T');
        return MessageJson.ParseInstant(iso) ?? MessageJson.ParseInstant(iso + "Z");
    }
}
