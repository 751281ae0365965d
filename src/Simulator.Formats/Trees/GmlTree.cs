using System.Net;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>Reads the Graph Modelling Language: keys, each with a number, a quoted text or more keys in square brackets.</summary>
internal sealed partial class GmlTree(string text, Findings findings)
{
    private const int MostDepth = 64;

    private int position;
    private int line = 1;

    public static bool Starts(string head) => Graph().IsMatch(head);

    public static Element Read(Source source) => new GmlTree(source.ReadText(), source.Findings).List("", depth: 0);

    private Element List(string name, int depth)
    {
        var list = new Element(name, line, findings);
        if (depth > MostDepth)
            throw findings.Fatal(line, $"the GML is nested more than {MostDepth} deep");
        while (true)
        {
            var key = Next();
            if (key == (depth == 0 ? null : "]"))
                return list;
            if (key is null)
                throw findings.Fatal(list.Line, $"the bracket of '{name}' is not closed");
            if (!char.IsLetter(key[0]) && key[0] != '_')
                throw findings.Fatal(line, $"a key is needed here, and {Words.Quote(key)} is none");
            list.Add(Next() switch
            {
                null or "]" => throw findings.Fatal(line, $"the key {Words.Quote(key)} has no value"),
                "[" => List(key, depth + 1),
                var value =>
                    new Element(key, line, findings) { Value = value is ['"', .. var quoted, '"'] ? WebUtility.HtmlDecode(quoted) : value },
            });
        }
    }

    private string? Next()
    {
        while (position < text.Length && (char.IsWhiteSpace(text[position]) || text[position] == '#'))
            Take(text[position] == '#' && text.IndexOf('\n', position) is var end ? (end < 0 ? text.Length : end) : position + 1);
        if (position == text.Length)
            return null;

        var stop = position + 1;
        if (text[position] == '"')
        {
            stop = text.IndexOf('"', stop) is >= 0 and var quote
                ? quote + 1
                : throw findings.Fatal(line, "a quote opens here and is not closed");
        }

        while (text[position] is not ('"' or '[' or ']') && stop < text.Length && !char.IsWhiteSpace(text[stop])
            && text[stop] is not ('"' or '[' or ']'))
        {
            stop++;
        }

        return Take(stop).ToString();
    }

    private ReadOnlySpan<char> Take(int end)
    {
        var taken = text.AsSpan(position..end);
        (position, line) = (end, line + taken.Count('\n'));
        return taken;
    }

    [GeneratedRegex(@"(?:^|[\r\n""])[ \t]*graph\s*\[", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Graph();
}
