using System.Text;

namespace Simulator.Formats;

/// <summary>
/// Keeps text as it is on its way through a table. An apostrophe goes before what a spreadsheet would take for a formula,
/// and beside a space at either end, which a reader would trim. Reading takes just those apostrophes off again.
/// </summary>
internal static class CellText
{
    public static string Guard(string text) => string.Concat(StartsBadly(text) ? "'" : "", text, EndsBadly(text) ? "'" : "");

    public static string Unguard(string cell)
    {
        var text = cell.StartsWith('\'') && StartsBadly(cell) ? cell[1..] : cell;
        return text.EndsWith('\'') && EndsBadly(text) ? text[..^1] : text;
    }

    /// <summary>Drops the spaces around a cell, the invisible ones that come with pasting too.</summary>
    public static string Trim(string cell)
    {
        var (start, end) = (0, cell.Length);
        while (start < end && IsBlank(cell[start]))
            start++;
        while (start < end && IsBlank(cell[end - 1]))
            end--;
        return cell[start..end];
    }

    /// <summary>Joins ids with semicolons. A backslash goes before a separator within an id.</summary>
    public static string Join(IEnumerable<string> ids) =>
        string.Join(';', ids.Select(id => string.Concat(id.Select((letter, at) => NeedsEscape(id, at) ? $"\\{letter}" : $"{letter}"))));

    /// <summary>Splits a list at semicolons, commas and bars.</summary>
    public static IEnumerable<string> Split(string cell)
    {
        var (id, kept) = (new StringBuilder(), 0);
        for (var at = 0; at <= cell.Length; at++)
        {
            if (at == cell.Length || cell[at] is ';' or ',' or '|')
            {
                if (kept > 0)
                    yield return id.ToString(0, kept);
                (id.Length, kept) = (0, 0);
                continue;
            }
            if (cell[at] == '\\' && at + 1 < cell.Length && (IsListMark(cell[at + 1]) || IsBlank(cell[at + 1])))
                kept = id.Append(cell[++at]).Length;
            else if (!IsBlank(cell[at]))
                kept = id.Append(cell[at]).Length;
            else if (kept > 0)
                id.Append(cell[at]);
        }
    }

    private static bool NeedsEscape(string id, int at) => IsListMark(id[at]) || (IsBlank(id[at]) && (at == 0 || at == id.Length - 1));

    private static bool IsListMark(char letter) => letter is ';' or ',' or '|' or '\\';

    private static bool StartsBadly(string text) =>
        text.AsSpan().TrimStart('\'') is [var first, ..] && (first is '=' or '+' or '-' or '@' || IsBlank(first));

    private static bool EndsBadly(string text) => text.AsSpan().TrimEnd('\'') is [.., var last] && IsBlank(last);

    private static bool IsBlank(char letter) =>
        char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A' or '\0';
}
