using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>A row is one flat object, in which the keys are text or null, and the figures are numbers.</summary>
internal sealed class UsageRowConverter : JsonConverter<UsageRow>
{
    public override UsageRow Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var row = JsonElement.ParseValue(ref reader);
        var figures = row.Deserialize<UsageFigures>(options)!;
        var keys =
            from field in row.EnumerateObject()
            where field.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null
            select (field.Name, field.Value.GetString());
        return new UsageRow([.. keys], figures);
    }

    public override void Write(Utf8JsonWriter writer, UsageRow value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        foreach (var (column, text) in value.Keys)
            writer.WriteString(column, text);
        foreach (var (name, figureOf) in UsageFigures.Columns(value.Figures.AreInSlots))
            writer.WriteNumber(name, figureOf(value.Figures));
        writer.WriteEndObject();
    }
}
