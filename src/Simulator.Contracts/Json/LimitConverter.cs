using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>
/// A limit in a change. JSON has no infinity, so an empty list lifts the limit, as it clears any other term.
/// </summary>
internal sealed class LimitConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return reader.GetDouble();

        reader.Read();
        return reader.TokenType == JsonTokenType.EndArray
            ? double.PositiveInfinity
            : throw new JsonException("A limit is no list.");
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (!double.IsPositiveInfinity(value))
        {
            writer.WriteNumberValue(value);
            return;
        }

        writer.WriteStartArray();
        writer.WriteEndArray();
    }
}
