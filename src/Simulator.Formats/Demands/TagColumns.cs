using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The columns that make a demand's tags: the one called <c>tags</c>, and those that the user names.</summary>
internal sealed class TagColumns
{
    /// <summary>Tags lie one level down in their command.</summary>
    private static readonly JsonDocumentOptions TagsOptions = new() { MaxDepth = Limits.CommandDepth - 1 };

    private readonly Column? tags;
    private readonly List<(string Name, Column Column)> named = [];

    /// <param name="header">Every other column has been taken. One of those may be kept as a tag too.</param>
    public TagColumns(Table table, Header header)
    {
        tags = header.Take(Columns.Tags);
        foreach (var name in table.Options.TagColumns)
        {
            if (IndexOf(name, header.Cells) is { } index)
            {
                var column = new Column(Columns.Tags, index, header.Cells[index]);
                named.Add((name, header.Untaken.Contains(index) ? header.Take(column) : column));
            }
            else
            {
                var cause = $"--tags names {Words.Quote(name)}, and there is no such column.";
                table.Findings.Fault(table.HeaderLine, null, null, cause + DemandRules.Hint(name, header.Cells));
            }
        }
    }

    /// <summary>
    /// A JSON object, or null for none. A named column takes the place of a field of that name in <c>tags</c>.
    /// </summary>
    public string? Read(Row row)
    {
        var stated = StatedIn(row);
        if (!named.Exists(tag => row.Text(tag.Column) is not null))
            return stated;

        var filled = named.FindAll(tag => row.Text(tag.Column) is not null);
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            foreach (var (name, column) in filled)
                writer.WriteString(name, row.Text(column));
            foreach (var field in JsonElement.Parse(stated ?? "{}").EnumerateObject())
            {
                if (!filled.Exists(tag => field.NameEquals(tag.Name)))
                    field.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    /// <summary>The header that is spelt just so, or else one that differs only in case, spaces and the like.</summary>
    private static int? IndexOf(string name, string[] headers)
    {
        var key = Spelling.Key(name);
        var index = Array.IndexOf(headers, name);
        if (index < 0 && key.Length > 0)
            index = Array.FindIndex(headers, header => Spelling.Key(header) == key);
        return index < 0 ? null : index;
    }

    /// <summary>A JSON object stays as it is. Any other text becomes one, under the header's name.</summary>
    private string? StatedIn(Row row)
    {
        if (!row.Has(tags))
            return null;
        if (row[tags][0] != '{')
            return $$"""{"tags":"{{JsonEncodedText.Encode(row.Text(tags)!)}}"}""";

        try
        {
            // Half of an escaped letter is found only when it is written.
            JsonSerializer.SerializeToUtf8Bytes(JsonElement.Parse(row[tags], TagsOptions));
            return row[tags];
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            return row.Wrong<string>(tags!, "this starts like a JSON object, and is not one");
        }
    }
}
