namespace Simulator.Formats;

/// <summary>
/// A header and the rows under it, from a file as people save it. The rows stream, and can be read once.
/// </summary>
internal sealed class Table
{
    public const string IgnoredColumns = "ignored columns";

    /// <summary>How many rows may wait for a number that shows the decimal mark.</summary>
    private const int MostRowsInDoubt = 10_000;

    /// <summary>"Grand total:". It spares most rows a closer look.</summary>
    private const int LongestLabelOfTotals = 12;

    private readonly IEnumerator<Cells> rows;

    /// <param name="rows">Stands at the header.</param>
    private Table(Source source, char? separator, IEnumerator<Cells> rows)
    {
        this.rows = rows;
        Source = source;
        Header = rows.Current.Values;
        HeaderLine = rows.Current.Line;
        Times = new TimeReader(Options, Findings);
        Numbers = new NumberReader(Options.DecimalMark)
        {
            PrefersPoint = separator != ';',
            TrustsPoint = separator is null,
        };
    }

    public Source Source { get; }

    public ReadOptions Options => Source.Options;

    public Findings Findings => Source.Findings;

    public string[] Header { get; }

    public int HeaderLine { get; }

    public NumberReader Numbers { get; }

    public TimeReader Times { get; }

    /// <param name="isHeader">Whether a row is the header.</param>
    /// <param name="wanted">What to say if none is.</param>
    public static Table Open(Source source, Func<string[], bool> isHeader, string wanted)
    {
        var isWorkbook = source.Syntax == Syntax.Workbook;
        var grid = isWorkbook ? Workbook.Open(source, isHeader) : DelimitedText.Open(source, isHeader);
        if (grid is not null)
        {
            var rows = grid.Rows.Where(row => !row.IsEmpty).GetEnumerator();
            while (rows.MoveNext())
            {
                if (isHeader(rows.Current.Values))
                    return new Table(source, grid.Separator, rows);
                source.Findings.Tally("skipped what stands above the header", $"line {rows.Current.Line}");
            }
        }
        throw isWorkbook ? source.Findings.Fatal(null, $"no sheet has {wanted}") : NoHeaderInText(source, wanted);
    }

    /// <summary>
    /// The rows that hold data, once their columns are taken. A row whose date or number could mean two things waits,
    /// with those behind it, until a later row shows which.
    /// </summary>
    /// <param name="keys">The columns that every row of data fills.</param>
    public IEnumerable<Row> Rows(Header header, params Column[] keys)
    {
        CheckColumns(header);
        Column[] numberColumns = [.. header.Taken.Where(column => column.Kind.CellType == CellType.Number)];
        Column[] timeColumns = [.. header.Taken.Where(column => column.Kind.CellType == CellType.Time)];
        var waiting = new Queue<Row>();
        var isNumberInDoubt = false;
        var isDateInDoubt = false;
        var hasData = false;
        while (rows.MoveNext())
        {
            var row = new Row(this, rows.Current);
            if (!Accept(row, keys))
                continue;
            hasData = true;

            foreach (var column in numberColumns)
                isNumberInDoubt |= Numbers.Observe(row[column]);
            foreach (var column in timeColumns)
                isDateInDoubt |= Times.Observe(row[column]);
            if (Numbers.Mark is not null || waiting.Count >= MostRowsInDoubt)
                isNumberInDoubt = false;
            if (Times.Order is not null)
                isDateInDoubt = false;

            waiting.Enqueue(row);
            while (!isNumberInDoubt && !isDateInDoubt && waiting.TryDequeue(out var settled))
                yield return settled;
        }

        foreach (var row in waiting)
            yield return row;
        rows.Dispose();
        if (!hasData)
            Findings.Note("the table has a header and no rows of data");
    }

    private static InputException NoHeaderInText(Source source, string wanted)
    {
        var firstLine = source.Head.TrimStart().Split('\r', '\n')[0];
        if (firstLine.Length == 0)
            return source.Findings.Fatal(null, "the file is empty");
        var fault = new InputFault(source.Name, $"the file lacks {wanted}") { Column = "starting", Value = firstLine };
        return new InputException([fault]);
    }

    private static bool IsRuledLine(Row row, string firstCell) =>
        firstCell is ['-' or '=' or ':' or '`', _, _, ..] && row.Cells.All(cell => cell.All("-=:+`".Contains));

    private static bool IsRowOfTotals(Row row, Column[] keys, string firstCell) =>
        firstCell.Length <= LongestLabelOfTotals
        && char.IsLetter(firstCell[0])
        && LacksKey(row, keys, firstCell)
        && Spelling.Key(firstCell) is "total" or "totals" or "sum" or "grandtotal";

    /// <summary>Whether a key is empty, or is a time whose cell holds the row's label.</summary>
    private static bool LacksKey(Row row, Column[] keys, string firstCell)
    {
        foreach (var key in keys)
        {
            if (row[key].Length == 0 || (key.Kind.CellType == CellType.Time && row[key] == firstCell))
                return true;
        }
        return false;
    }

    private void CheckColumns(Header header)
    {
        foreach (var index in header.Untaken.Where(index => Header[index].Length > 0))
        {
            if (header.Repeats(index))
                HeaderFault(Header[index], "two columns have this header");
            else if (header.Misspelt(index) is { } meant)
                HeaderFault(Header[index], $"this looks like a misspelt '{meant}'; mend it, or rename the column");
            else
                Findings.Tally(IgnoredColumns, $"'{Header[index]}'");
        }
        foreach (var column in header.Taken)
        {
            if (column is { Kind.Units: not null, Unit.Length: > 0, Factor: null })
                HeaderFault(column.Header, $"the unit '{column.Unit}' is not known");
        }
    }

    private void HeaderFault(string header, string cause) => Findings.Fault(HeaderLine, null, header, cause);

    /// <summary>Whether a row is one to read. Of any other, it leaves a note or a fault.</summary>
    private bool Accept(Row row, Column[] keys)
    {
        if (WhatElseThanData(row, keys) is { } what)
        {
            Findings.Tally($"skipped {what}", $"line {row.Line}");
            return false;
        }
        for (var index = Header.Length; index < row.Cells.Length; index++)
        {
            if (row[index].Length == 0)
                continue;
            var cause = $"the header has only {Header.Length} columns; a cell that holds the separator needs quotes";
            Findings.Fault(row.Line, $"column {index + 1}", row[index], cause);
            return false;
        }
        return true;
    }

    /// <summary>
    /// Null for a row of data. A demand or a node may be called Total or #2, but then the row is whole.
    /// </summary>
    private string? WhatElseThanData(Row row, Column[] keys)
    {
        var firstCell = Array.Find(row.Cells, cell => cell.Length > 0)!;
        if (firstCell[0] == '#' && (row.Cells.Length < Header.Length || LacksKey(row, keys, firstCell)))
            return "a comment";
        if (IsRuledLine(row, firstCell))
            return "a ruled line";
        if (IsRowOfTotals(row, keys, firstCell))
            return "a row of totals";
        return row.Cells.AsSpan().SequenceEqual(Header) ? "a repeated header" : null;
    }
}
