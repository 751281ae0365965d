using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>A command that lies inside another value, such as a batch, spelt as it is on its own.</summary>
internal sealed class EmbeddedCommand : JsonConverter<Command>
{
    public override Command Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        CommandJson.ReadAnySize(JsonMarshal.GetRawUtf8Value(JsonElement.ParseValue(ref reader)).ToArray());

    public override void Write(Utf8JsonWriter writer, Command value, JsonSerializerOptions options) =>
        writer.WriteRawValue(CommandJson.Write(value), skipInputValidation: true);
}
