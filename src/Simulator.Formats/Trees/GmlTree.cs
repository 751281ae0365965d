using System.Net;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// Reads the Graph Modelling Language: keys, each with a number, a quoted text or more keys in square brackets.
/// </summary>
internal sealed partial class GmlTree(string text, Findings findings)
{
    private const int MostDepth = 64;

    private int position;
    private int line = 1;

    public static bool Starts(string head) => Graph().IsMatch(head);

    public static Element Read(Source source) => new GmlTree(source.ReadText(), source.Findings).ReadList("", depth: 0);

    private static bool IsPunctuation(char character) => character is '"' or '[' or ']';

    private static string Unquote(string token) =>
        token is ['"', .. var text, '"'] ? WebUtility.HtmlDecode(text) : token;

    private Element ReadList(string name, int depth)
    {
        if (depth > MostDepth)
            throw findings.Fatal(line, $"the GML is nested more than {MostDepth} deep");

        // The whole file is a list without brackets.
        var closer = depth == 0 ? null : "]";
        var list = new Element(name, line, findings);
        for (var key = NextToken(); key != closer; key = NextToken())
        {
            if (key is null)
                throw findings.Fatal(list.Line, $"the bracket of '{name}' is not closed");
            if (!char.IsLetter(key[0]) && key[0] != '_')
                throw findings.Fatal(line, $"a key is needed here, and {Words.Quote(key)} is none");
            list.Add(ReadValue(key, depth));
        }
        return list;
    }

    private Element ReadValue(string key, int depth) => NextToken() switch
    {
        null or "]" => throw findings.Fatal(line, $"the key {Words.Quote(key)} has no value"),
        "[" => ReadList(key, depth + 1),
        var token => new Element(key, line, findings) { Value = Unquote(token) },
    };

    /// <summary>A bracket, a word, or a text with its quotes. Null at the end of the file.</summary>
    private string? NextToken()
    {
        SkipBlanksAndComments();
        if (position == text.Length)
            return null;
        var start = position;
        MoveTo(EndOfToken());
        return text[start..position];
    }

    private void SkipBlanksAndComments()
    {
        while (position < text.Length)
        {
            if (text[position] == '#')
                MoveTo(EndOfLine());
            else if (char.IsWhiteSpace(text[position]))
                MoveTo(position + 1);
            else
                return;
        }
    }

    private int EndOfLine()
    {
        var end = text.IndexOf('\n', position);
        return end < 0 ? text.Length : end;
    }

    private int EndOfToken()
    {
        var end = position + 1;
        if (text[position] is '[' or ']')
            return end;
        if (text[position] == '"')
        {
            var quote = text.IndexOf('"', end);
            return quote >= 0 ? quote + 1 : throw findings.Fatal(line, "a quote opens here and is not closed");
        }

        while (end < text.Length && !char.IsWhiteSpace(text[end]) && !IsPunctuation(text[end]))
            end++;
        return end;
    }

    private void MoveTo(int end)
    {
        line += text.AsSpan(position..end).Count('\n');
        position = end;
    }

    [GeneratedRegex(@"(?:^|[\r\n""])[ \t]*graph\s*\[", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Graph();
}
