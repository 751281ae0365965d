using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>How every message, and whatever embeds one, is spelt in JSON.</summary>
internal static class MessageJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        // Messages are data, never markup, and people read them: "A>B" stays as it is.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new InstantConverter(),
            new TextConverter<TimeSpan>(IsoDuration.Write, IsoDuration.Read),
            new TextConverter<Reason>(reason => reason.Name, text => new Reason(text)),
            new TextConverter<Cause>(cause => cause.Name, text => new Cause(text)),
            new EmbeddedCommand(),
            new MessageJsonAttribute.FieldByField(),
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
        },
    };

    public static Instant? ParseInstant(string text) => Instant.TryParse(text, out var instant) ? instant : null;

    /// <summary>The <c>type</c> of a JSON object, found without reading the rest.</summary>
    /// <exception cref="JsonException">It is no object, or has no type.</exception>
    public static string TypeOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isType = reader.ValueTextEquals("type"u8);
            reader.Read();
            if (isType && reader.TokenType == JsonTokenType.String)
                return reader.GetString()!;
            reader.Skip();
        }
        throw new JsonException("The message is not a JSON object with a type.");
    }
}
