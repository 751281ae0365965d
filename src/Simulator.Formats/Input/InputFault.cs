using System.Globalization;
using System.Text;

namespace Simulator.Formats;

/// <summary>One thing that is wrong with a file, and as much as is known of where.</summary>
public sealed record InputFault(string File, string Cause)
{
    private const int LongestQuote = 60;
    private const string Ellipsis = "...";

    /// <summary>Counts from 1. In a workbook, the row.</summary>
    public int? Line { get; init; }

    /// <summary>A table's column by its header, or a document's field by its name.</summary>
    public string? Column { get; init; }

    public string? Value { get; init; }

    /// <summary>As in <c>week.csv, line 4, lightpaths 'two': this is not a number.</c></summary>
    public override string ToString()
    {
        var text = new StringBuilder(File);
        if (Line is { } line)
            text.Append(CultureInfo.InvariantCulture, $", line {line}");
        if (Column is not null || Value is not null)
            text.Append(',');
        if (Column is not null)
            text.Append(' ').Append(Shorten(Column));
        if (Value is not null)
            text.Append(" '").Append(Shorten(Value)).Append('\'');
        return Printable($"{text}: {Cause.TrimEnd('.')}.");
    }

    /// <summary>Keeps a file's line breaks and escape codes from acting on the terminal that shows them.</summary>
    internal static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? '\uFFFD' : character));

    private static string Shorten(string text) =>
        text.Length <= LongestQuote ? text : text[..(LongestQuote - Ellipsis.Length)] + Ellipsis;
}
