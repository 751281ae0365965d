using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>What the daemon replies to a command on the broker, once the command is stored.</summary>
/// <param name="Events">Those that the command caused. One that waits for its <c>at</c> has caused none yet.</param>
[MessageJson]
public sealed record CommandAnswer(
    [property: JsonConverter(typeof(CommandAnswer.EventsConverter))] IReadOnlyList<Event> Events)
{
    /// <summary>
    /// The command's <c>messageId</c> was seen before, so it did nothing. The events are those of the first time.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Repeated { get; init; }

    internal sealed class EventsConverter : JsonConverter<IReadOnlyList<Event>>
    {
        public override IReadOnlyList<Event> Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var list = JsonElement.ParseValue(ref reader);
            if (list.ValueKind != JsonValueKind.Array)
                throw new JsonException("events must be a list.");
            return [.. list.EnumerateArray().Select(each => EventJson.Read(JsonSerializer.SerializeToUtf8Bytes(each)))];
        }

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<Event> value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var @event in value)
                writer.WriteRawValue(EventJson.Write(@event));
            writer.WriteEndArray();
        }
    }
}
