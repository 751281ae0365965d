using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>An instant as a string.</summary>
internal sealed class InstantConverter : JsonConverter<Instant>
{
    public static Instant Read(ref Utf8JsonReader reader)
    {
        // The reader's own parser is far quicker, but takes times with no offset too. So it gets only our usual
        // spelling.
        var isUsual = reader.ValueSpan.Length == "2030-01-07T08:00:00Z".Length && reader.ValueSpan.EndsWith("Z"u8);
        if (isUsual && reader.TryGetDateTimeOffset(out var time))
            return Instant.From(time);

        var text = reader.GetString();
        return Instant.TryParse(text, out var instant) ? instant : throw new JsonException($"'{text}' is no Instant.");
    }

    public override Instant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader);

    public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
