using System.Text;

namespace Simulator.Formats;

/// <summary>
/// Keeps text as it is on its way through a table. An apostrophe goes before what a spreadsheet would take for a
/// formula, and beside a space at either end, which a reader would trim. Reading takes just those apostrophes off
/// again.
/// </summary>
internal static class CellText
{
    public static string Guard(string text) =>
        string.Concat(NeedsGuardBefore(text) ? "'" : "", text, NeedsGuardAfter(text) ? "'" : "");

    public static string Unguard(string cell)
    {
        var text = cell.StartsWith('\'') && NeedsGuardBefore(cell) ? cell[1..] : cell;
        return text.EndsWith('\'') && NeedsGuardAfter(text) ? text[..^1] : text;
    }

    /// <summary>Drops the spaces around a cell, the invisible ones that come with pasting too.</summary>
    public static string Trim(string cell)
    {
        var start = 0;
        var end = cell.Length;
        while (start < end && IsBlank(cell[start]))
            start++;
        while (start < end && IsBlank(cell[end - 1]))
            end--;
        return cell[start..end];
    }

    /// <summary>Joins ids with semicolons. A backslash goes before a separator within an id.</summary>
    public static string Join(IEnumerable<string> ids) => string.Join(';', ids.Select(Escape));

    /// <summary>
    /// Splits a list at semicolons, commas and bars, and trims each id of the blanks that are not escaped.
    /// </summary>
    public static IEnumerable<string> Split(string cell)
    {
        var id = new StringBuilder();
        var trimmedLength = 0;
        for (var at = 0; at <= cell.Length; at++)
        {
            if (at == cell.Length || cell[at] is ';' or ',' or '|')
            {
                if (trimmedLength > 0)
                    yield return id.ToString(0, trimmedLength);
                id.Clear();
                trimmedLength = 0;
                continue;
            }

            var isEscape = cell[at] == '\\' && at + 1 < cell.Length && CanBeEscaped(cell[at + 1]);
            if (isEscape)
                at++;
            if (isEscape || !IsBlank(cell[at]))
            {
                id.Append(cell[at]);
                trimmedLength = id.Length;
            }
            else if (id.Length > 0)
            {
                id.Append(cell[at]);
            }
        }
    }

    private static string Escape(string id)
    {
        var escaped = new StringBuilder();
        for (var at = 0; at < id.Length; at++)
        {
            var isAtEdge = at == 0 || at == id.Length - 1;
            if (IsListMark(id[at]) || (isAtEdge && IsBlank(id[at])))
                escaped.Append('\\');
            escaped.Append(id[at]);
        }
        return escaped.ToString();
    }

    private static bool CanBeEscaped(char character) => IsListMark(character) || IsBlank(character);

    private static bool IsListMark(char character) => character is ';' or ',' or '|' or '\\';

    private static bool NeedsGuardBefore(string text) =>
        text.AsSpan().TrimStart('\'') is [var first, ..] && (first is '=' or '+' or '-' or '@' || IsBlank(first));

    private static bool NeedsGuardAfter(string text) => text.AsSpan().TrimEnd('\'') is [.., var last] && IsBlank(last);

    /// <summary>White space, a byte order mark, a space of no width, the marks of direction, Ctrl-Z and NUL.</summary>
    private static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A' or '\0';
}
