using System.Text;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A line of a file of commands, as it stands. Whether it is a command is for the engine to say.</summary>
/// <param name="Number">Counts from 1.</param>
public readonly record struct CommandLine(int Number, string Text)
{
    /// <summary>
    /// Whether a text that does not start like JSON holds commands all the same: its first line may be broken, or it may be a list.
    /// </summary>
    internal static bool AreIn(Source source) =>
        source.Name.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase)
        || source.Head.Split('\r', '\n').Any(line => line.TrimStart('[', ' ', '\t') is "{" or ['{', '"' or ' ', ..]);

    internal static IEnumerable<CommandLine> All(Source source)
    {
        using var lines = Lines(source).GetEnumerator();
        if (!lines.MoveNext())
            yield break;

        // Commands that were saved as a list, or printed over several lines each, can only be read whole.
        List<CommandLine> first = [lines.Current];
        if (lines.Current.Text.Trim() is "{" or "[" or ['[', '{' or ' ', ..] or ['{', .., ','])
        {
            while (lines.MoveNext())
                first.Add(lines.Current);
            first = Reflowed(first, source) ?? first;
        }
        foreach (var line in first)
            yield return line;
        while (lines.MoveNext())
            yield return lines.Current;
    }

    private static IEnumerable<CommandLine> Lines(Source source)
    {
        using var reader = source.OpenText();
        var (line, number, previous) = (new StringBuilder(), 1, 0);
        for (var letter = 0; letter >= 0; previous = letter)
        {
            letter = reader.Read();
            if (letter is not ('\r' or '\n' or -1))
            {
                // One letter past the limit is enough for the line to be refused as too long, and the rest need not be held.
                if (line.Length <= Limits.CommandBytes)
                    line.Append((char)letter);
            }
            else if ((previous, letter) is not ('\r', '\n'))
            {
                // Files that were joined keep their byte order marks, and DOS ends one with Ctrl-Z.
                if (line.ToString().Trim('\uFEFF', '\u001A') is var text && !string.IsNullOrWhiteSpace(text))
                    yield return new CommandLine(number, text);
                line.Clear();
                number++;
            }
        }
    }

    /// <summary>Each object on one line, or null if the lines together are not just objects and lists of them.</summary>
    private static List<CommandLine>? Reflowed(List<CommandLine> lines, Source source)
    {
        var bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(line => line.Text.Trim())));
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowMultipleValues = true });
        var (commands, index, counted) = (new List<CommandLine>(), 0, 0);
        try
        {
            while (reader.Read())
            {
                if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
                    continue;
                if (reader.TokenType != JsonTokenType.StartObject)
                    return null;
                index += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                var command = JsonElement.ParseValue(ref reader);
                if (commands.Count == 0 && !command.TryGetProperty("type", out _))
                    throw source.Findings.Fatal(lines[index].Number, "this JSON has no 'type', so it is no command");
                commands.Add(new CommandLine(lines[index].Number,
                    Encoding.UTF8.GetString(bytes.AsSpan(counted..(int)reader.BytesConsumed)).Replace("\n", "")));
            }
            return commands;
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
