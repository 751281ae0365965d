using System.Buffers;
using System.Globalization;
using System.Text;

namespace Simulator.Formats;

/// <summary>Writes a clean table: UTF-8, commas, and text that stays text in a spreadsheet.</summary>
internal static class CsvOutput
{
    // Semicolons and tabs too, since a spreadsheet may split at them, and a formula could start after one.
    private static readonly SearchValues<char> Quoted = SearchValues.Create("\",;\t\r\n");

    /// <summary>A cell that is a string is the user's text. Any other is ours, and null is empty.</summary>
    public static void Write<T>(
        Stream stream,
        IEnumerable<T> rows,
        params IReadOnlyList<(string Name, Func<T, object?> Cell)> columns)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        text.NewLine = "\n";
        text.WriteLine(string.Join(',', columns.Select(column => Spell(column.Name))));
        foreach (var row in rows)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                if (index > 0)
                    text.Write(',');
                text.Write(Spell(columns[index].Cell(row)));
            }
            text.WriteLine();
        }
    }

    private static string Spell(object? cell) => cell switch
    {
        string text => Quote(CellText.Guard(text)),
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(Quoted) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
