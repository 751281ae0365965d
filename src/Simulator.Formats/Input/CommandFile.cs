using System.Text;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>Splits a file of commands into its lines.</summary>
internal static class CommandFile
{
    /// <summary>
    /// Whether a text that does not start like JSON holds commands all the same.
    /// Its first line may be broken, or it may be a list.
    /// </summary>
    public static bool Fits(Source source) =>
        source.Name.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase)
        || source.Head.Split('\r', '\n').Any(line => line.TrimStart('[', ' ', '\t') is "{" or ['{', '"' or ' ', ..]);

    /// <summary>The lines that are not blank, each as soon as it has arrived.</summary>
    public static IEnumerable<CommandLine> Read(Source source)
    {
        using var lines = Lines(source).GetEnumerator();
        if (!lines.MoveNext())
            yield break;

        // Commands that were saved as a list, or printed over several lines each, can only be read whole.
        List<CommandLine> held = [lines.Current];
        if (StartsLongerJson(lines.Current.Text))
        {
            while (lines.MoveNext())
                held.Add(lines.Current);
            held = Reflowed(held, source.Findings) ?? held;
        }
        foreach (var line in held)
            yield return line;
        while (lines.MoveNext())
            yield return lines.Current;
    }

    private static bool StartsLongerJson(string line) =>
        line.Trim() is "{" or "[" or ['[', '{' or ' ', ..] or ['{', .., ','];

    private static IEnumerable<CommandLine> Lines(Source source)
    {
        using var reader = source.OpenText();
        var line = new StringBuilder();
        var number = 1;
        var character = 0;
        while (character >= 0)
        {
            var previous = character;
            character = reader.Read();
            if (character is not ('\r' or '\n' or -1))
            {
                // One character past the limit gets the line refused as too long, so the rest need not be held.
                if (line.Length <= Limits.CommandBytes)
                    line.Append((char)character);
                continue;
            }
            if (previous == '\r' && character == '\n')
                continue;

            // Files that were joined keep their byte order marks, and DOS ends one with Ctrl-Z.
            var text = line.ToString().Trim('\uFEFF', '\u001A');
            if (!string.IsNullOrWhiteSpace(text))
                yield return new CommandLine(number, text);
            line.Clear();
            number++;
        }
    }

    /// <summary>
    /// Each object on one line, or null if the lines together are not just objects and lists of them.
    /// </summary>
    private static List<CommandLine>? Reflowed(List<CommandLine> lines, Findings findings)
    {
        var bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(line => line.Text.Trim())));
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowMultipleValues = true });
        var commands = new List<CommandLine>();
        var lineIndex = 0;
        var lastStart = 0;
        try
        {
            while (reader.Read())
            {
                if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
                    continue;
                if (reader.TokenType != JsonTokenType.StartObject)
                    return null;

                var start = (int)reader.TokenStartIndex;
                lineIndex += bytes.AsSpan(lastStart..start).Count((byte)'\n');
                lastStart = start;
                var number = lines[lineIndex].Number;

                var command = JsonElement.ParseValue(ref reader);
                if (commands.Count == 0 && !command.TryGetProperty("type", out _))
                    throw findings.Fatal(number, "this JSON has no 'type', so it is no command");
                var text = Encoding.UTF8.GetString(bytes.AsSpan(start..(int)reader.BytesConsumed));
                commands.Add(new CommandLine(number, text.Replace("\n", "")));
            }
            return commands;
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
