using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Simulator.Formats;

/// <summary>CSV, TSV and their kin. The separator is the one under which a header appears.</summary>
internal static class DelimitedText
{
    private const int MostLettersInCell = 1 << 20;

    /// <summary>Null if no separator gives a header that fits.</summary>
    public static Grid? Open(Source source, Func<string[], bool> fits) =>
        Separator(source, fits) is { } separator ? new Grid(Split(source.OpenText(), separator, source.Findings), separator) : null;

    /// <summary>Looks at the head alone, and leaves the source unread.</summary>
    public static char? Separator(Source source, Func<string[], bool> fits)
    {
        var head = source.Head;
        int Width(char separator) => Grid.FindHeader(Split(new StringReader(head), separator, null), fits)?.Values.Length ?? 0;

        // Spaces are a last resort, since headers and titles hold them too.
        var (separator, width) = ",;\t|".Select(separator => (separator, Width: Width(separator))).MaxBy(each => each.Width);
        return width > 0 ? separator : Width(' ') > 0 ? ' ' : null;
    }

    /// <param name="findings">Null for a trial on the head of a file, which may end anywhere.</param>
    private static IEnumerable<Cells> Split(TextReader text, char separator, Findings? findings)
    {
        var line = 1;
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            MaxFieldSize = MostLettersInCell,
            BufferSize = 1 << 16,

            // A stray quote within a line is an inch or a nickname. One that runs over lines has swallowed rows.
            BadDataFound = bad =>
            {
                if (findings is not null && bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'))
                    throw findings.Fatal(line, "a quote opens here and is not closed");
            },
        });
        for (; Next(parser, line, findings) is { } values; line = parser.RawRow + 1)
        {
            for (var index = 0; index < values.Length; index++)
                values[index] = CellText.Trim(values[index]);
            yield return new Cells(line, separator == ' ' ? Array.FindAll(values, value => value.Length > 0) : values);
        }
    }

    private static string[]? Next(CsvParser parser, int line, Findings? findings)
    {
        try
        {
            return parser.Read() ? parser.Record : null;
        }
        catch (MaxFieldSizeException) when (findings is not null)
        {
            throw findings.Fatal(line, "a cell runs on for over a million characters; a quote may have been left open");
        }
    }
}
