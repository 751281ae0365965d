using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// Reads JSON, with the comments and trailing commas that people leave in it. A null field counts as absent.
/// </summary>
internal sealed partial class JsonTree
{
    public static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly byte[] bytes;
    private readonly Findings findings;
    private int line = 1;

    /// <summary>How far into the bytes the lines have been counted.</summary>
    private int counted;

    private JsonTree(Source source)
    {
        bytes = Encoding.UTF8.GetBytes(WithConstantsQuoted(source.ReadText()));
        findings = source.Findings;
    }

    public static Element Read(Source source) => new JsonTree(source).Read();

    /// <summary>
    /// Python writes NaN and Infinity bare, which is no JSON. As text, each is judged by whoever reads its field.
    /// </summary>
    private static string WithConstantsQuoted(string json)
    {
        if (!json.Contains("NaN", StringComparison.Ordinal) && !json.Contains("Infinity", StringComparison.Ordinal))
            return json;
        return TextOrConstant().Replace(json, Quoted);

        static string Quoted(Match found) => found.ValueSpan[0] is '"' or '/' ? found.Value : $"\"{found.Value}\"";
    }

    /// <summary>Texts and comments are matched only so that no constant is found within them.</summary>
    [GeneratedRegex(
        """ "(?>[^"\\]+|\\.)*"? | //.* | /\*(?s:.*?)(?:\*/|\z) | \bNaN\b | -?\bInfinity\b """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TextOrConstant();

    private Element Read()
    {
        var reader = new Utf8JsonReader(bytes, Lenient);
        try
        {
            reader.Read();
            var root = ReadValue(ref reader, "");

            // This throws if anything follows the root.
            reader.Read();
            return root;
        }
        catch (JsonException malformed)
        {
            var cause = malformed.Message.Split(" LineNumber:")[0];
            var column = malformed.BytePositionInLine + 1;
            throw findings.Fatal((int?)malformed.LineNumber + 1, $"the JSON is malformed at column {column}: {cause}");
        }
        catch (InvalidOperationException)
        {
            throw findings.Fatal(line, "a text holds half of a Unicode letter");
        }
    }

    private Element ReadValue(ref Utf8JsonReader reader, string name)
    {
        line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        counted = (int)reader.TokenStartIndex;
        var element = new Element(name, line, findings) { IsList = reader.TokenType == JsonTokenType.StartArray };
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var field = reader.GetString()!;
                    if (reader.Read() && reader.TokenType != JsonTokenType.Null)
                        element.Add(ReadValue(ref reader, field));
                }
                break;
            case JsonTokenType.StartArray:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    element.Add(ReadValue(ref reader, name));
                break;
            case JsonTokenType.String:
                element.Value = reader.GetString();
                break;
            case not JsonTokenType.Null:
                element.Value = Encoding.UTF8.GetString(reader.ValueSpan);
                break;
        }
        return element;
    }
}
