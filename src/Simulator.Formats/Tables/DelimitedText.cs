using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Simulator.Formats;

/// <summary>CSV, TSV and their kin. The separator is the one under which a header appears.</summary>
internal static class DelimitedText
{
    private const int LongestCell = 1 << 20;

    private const string Separators = ",;\t|";

    /// <summary>Null if no separator gives a header that fits.</summary>
    public static Grid? Open(Source source, Func<string[], bool> isHeader) =>
        Separator(source, isHeader) is { } separator ? Open(source, separator) : null;

    public static Grid Open(Source source, char separator) =>
        new(Split(source.OpenText(), separator, source.Findings), separator);

    /// <summary>
    /// The head of the file as each separator would split it, with spaces last. The source is left unread.
    /// </summary>
    public static IEnumerable<Grid> Trials(Source source)
    {
        var head = source.Head;
        return
            from separator in $"{Separators} "
            select new Grid(Split(new StringReader(head), separator, findings: null), separator);
    }

    /// <summary>
    /// The separator that gives the widest header. It looks at the head alone, and leaves the source unread.
    /// </summary>
    public static char? Separator(Source source, Func<string[], bool> isHeader)
    {
        var head = source.Head;
        var best = Separators.MaxBy(HeaderWidth);
        if (HeaderWidth(best) > 0)
            return best;

        // Spaces are a last resort, since headers and titles hold them too.
        return HeaderWidth(' ') > 0 ? ' ' : null;

        int HeaderWidth(char separator)
        {
            var rows = Split(new StringReader(head), separator, findings: null);
            return Grid.FindHeader(rows, isHeader)?.Values.Length ?? 0;
        }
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
            MaxFieldSize = LongestCell,
            BufferSize = 1 << 16,

            // A stray quote within a line is an inch or a nickname. One that runs over lines has swallowed rows.
            BadDataFound = bad =>
            {
                if (findings is not null && bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'))
                    throw findings.Fatal(line, "a quote opens here and is not closed");
            },
        });
        while (Next(parser, line, findings) is { } values)
        {
            for (var index = 0; index < values.Length; index++)
                values[index] = CellText.Trim(values[index]);

            // A run of spaces is one separator.
            if (separator == ' ')
                values = Array.FindAll(values, value => value.Length > 0);
            yield return new Cells(line, values);
            line = parser.RawRow + 1;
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
