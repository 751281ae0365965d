using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>
/// Writes a JSON object with a line for each field and for each item of a list, so that people can read, search
/// and compare it.
/// </summary>
internal sealed class JsonLayout : IDisposable
{
    private readonly Stream stream;
    private readonly Utf8JsonWriter json;
    private readonly ArrayBufferWriter<byte> line = new();
    private bool hasFields;

    public JsonLayout(Stream stream)
    {
        this.stream = stream;
        json = new Utf8JsonWriter(line, new JsonWriterOptions { Encoder = Encoder });
    }

    /// <summary>For files and never for pages: "A>B" and "Köln" stand as they are.</summary>
    public static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public void Text(string name, string value) => Value(name, json => json.WriteStringValue(value));

    /// <summary>An absent number is left out.</summary>
    public void Number(string name, double? value)
    {
        if (value is { } number)
            Value(name, json => json.WriteNumberValue(number));
    }

    public void Object(string name, Action<Utf8JsonWriter> writeFields) =>
        Value(name, json => json.WriteObject(writeFields));

    public void Value(string name, Action<Utf8JsonWriter> write)
    {
        WriteName(name);
        Write(write);
    }

    public void List<T>(string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeFields)
    {
        WriteName(name);
        var hasItems = false;
        foreach (var item in items)
        {
            stream.Write(hasItems ? ",\n    "u8 : "[\n    "u8);
            Write(json => json.WriteObject(json => writeFields(json, item)));
            hasItems = true;
        }
        stream.Write(hasItems ? "\n  ]"u8 : "[]"u8);
    }

    public void End() => stream.Write("\n}\n"u8);

    public void Dispose() => json.Dispose();

    private void WriteName(string name)
    {
        stream.Write(hasFields ? ",\n  "u8 : "{\n  "u8);
        Write(json => json.WriteStringValue(name));
        stream.Write(": "u8);
        hasFields = true;
    }

    private void Write(Action<Utf8JsonWriter> write)
    {
        write(json);
        json.Flush();
        stream.Write(line.WrittenSpan);
        line.ResetWrittenCount();
        json.Reset();
    }
}
