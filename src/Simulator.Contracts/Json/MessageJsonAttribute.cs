using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Simulator.Contracts;

/// <summary>
/// Makes System.Text.Json spell a type as <see cref="MessageJson"/> does, whatever the caller's options.
/// It is not inherited, so every record needs it.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MessageJsonAttribute : JsonConverterAttribute
{
    public override JsonConverter CreateConverter(Type typeToConvert) =>
        (JsonConverter)Activator.CreateInstance(typeof(AsMessage<>).MakeGenericType(typeToConvert))!;

    /// <summary>
    /// Overrides the attribute in <see cref="MessageJson.Options"/>, where it would call itself for ever, with the
    /// serializer's own way of going through the fields.
    /// </summary>
    internal sealed class FieldByField : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) =>
            !typeToConvert.IsAbstract && typeToConvert.IsDefined(typeof(MessageJsonAttribute), inherit: false);

        // A blank contract looks at no attribute.
        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            JsonTypeInfo.CreateJsonTypeInfo(typeToConvert, JsonSerializerOptions.Default).Converter;
    }

    private sealed class AsMessage<T> : JsonConverter<T> where T : class
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            // Writing it out drops the comments and trailing commas that the caller's options may allow.
            var json = JsonSerializer.SerializeToUtf8Bytes(JsonElement.ParseValue(ref reader), MessageJson.Options);
            var parsed = Parse(json);
            if (parsed is InvalidCommand invalid && typeof(T) != typeof(InvalidCommand))
                throw new JsonException(invalid.Fault);
            return parsed as T
                ?? throw new JsonException($"The message is a {parsed?.GetType().Name}, and no {typeof(T).Name}.");
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            var json = value switch
            {
                Command command => CommandJson.Write(command),
                Event @event => EventJson.Write(@event),
                _ => JsonSerializer.SerializeToUtf8Bytes(value, MessageJson.Options),
            };

            // The caller's writer decides how text is escaped and indented.
            JsonElement.Parse(json).WriteTo(writer);
        }

        private static object? Parse(byte[] json)
        {
            if (typeof(T).IsAssignableTo(typeof(Command)))
                return CommandJson.ReadAnySize(json);
            if (typeof(T).IsAssignableTo(typeof(Event)))
                return EventJson.Read(json);
            return JsonSerializer.Deserialize<T>(json, MessageJson.Options);
        }
    }
}
