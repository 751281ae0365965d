namespace Simulator.Formats;

/// <summary>The trimmed cells of one row, and the line on which it starts.</summary>
internal readonly record struct Cells(int Line, string[] Values)
{
    public bool IsEmpty => Array.TrueForAll(Values, value => value.Length == 0);

    public bool IsRuledLine =>
        Array.Find(Values, value => value.Length > 0) is ['-' or '=' or ':' or '`', _, _, ..]
        && Array.TrueForAll(Values, value => value.All("-=:+`".Contains));
}

/// <summary>Rows of cells, from delimited text or from a sheet, before anything is known of what they mean.</summary>
/// <param name="Separator">Null for a sheet.</param>
internal sealed record Grid(IEnumerable<Cells> Rows, char? Separator)
{
    /// <summary>How many rows that are not empty may stand above the header.</summary>
    public const int MostTitleRows = 100;

    /// <summary>Each way in which a file could start: its sheets, or its head under each separator.</summary>
    public static IEnumerable<Grid> Trials(Source source) => source.Workbook is { } workbook
        ? Enumerable.Range(0, workbook.Sheets.Count).Select(sheet => new Grid(workbook.Rows(sheet), Separator: null))
        : DelimitedText.Trials(source);

    public static Cells? FindHeader(IEnumerable<Cells> rows, Func<string[], bool> isHeader)
    {
        foreach (var row in rows.Where(row => !row.IsEmpty).Take(MostTitleRows + 1))
        {
            if (isHeader(row.Values))
                return row;
        }
        return null;
    }
}
