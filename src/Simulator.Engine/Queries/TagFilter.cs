using System.Text;
using System.Text.Json;

namespace Simulator.Engine;

/// <summary>Asks for a tag, with any value or with one. A value that is no string is compared as its JSON.</summary>
internal sealed class TagFilter
{
    private readonly byte[] name;
    private readonly byte[]? value;

    private TagFilter(string name, string? value)
    {
        this.name = Encoding.UTF8.GetBytes(name);
        this.value = value is null ? null : Encoding.UTF8.GetBytes(value);
    }

    /// <summary>
    /// <c>NAME</c>, <c>NAME=VALUE</c>, or where there is no <c>=</c>, <c>NAME:VALUE</c>. Null with no name.
    /// </summary>
    public static TagFilter? Parse(string text)
    {
        var parts = text.Split(text.Contains('=') ? '=' : ':', count: 2);
        return parts[0] is "" ? null : new TagFilter(parts[0], parts.ElementAtOrDefault(1));
    }

    /// <param name="tags">A JSON object.</param>
    public bool IsIn(ReadOnlySpan<byte> tags)
    {
        // Most lack the very letters, and need not be parsed. An escape may spell those another way.
        var hasLetters = tags.IndexOf(value ?? name) >= 0 && tags.IndexOf(name) >= 0;
        if (!hasLetters && !tags.Contains((byte)'\\'))
            return false;

        var reader = new Utf8JsonReader(tags);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isNamed = reader.ValueTextEquals(name);
            reader.Read();
            if (isNamed)
                return HasValue(ref reader);
            reader.Skip();
        }

        return false;
    }

    private bool HasValue(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Null => false,
        _ when value is null => true,
        JsonTokenType.String => reader.ValueTextEquals(value),
        JsonTokenType.StartObject or JsonTokenType.StartArray => false,
        _ => reader.ValueSpan.SequenceEqual(value),
    };
}
