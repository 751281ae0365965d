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
    private Table(Source source, Findings findings, char? separator, IEnumerator<Cells> rows)
    {
        this.rows = rows;
        Source = source;
        Findings = findings;
        Header = rows.Current.Values;
        HeaderLine = rows.Current.Line;
        Options.Met?.Invoke(Content.Table);
        Times = new TimeReader(Options, Findings);
        Numbers = new NumberReader(Options.DecimalMark)
        {
            PrefersPoint = separator != ';',
            TrustsPoint = separator is null,
        };
    }

    public Source Source { get; }

    public ReadOptions Options => Source.Options;

    public Findings Findings { get; }

    public string[] Header { get; private set; }

    public int HeaderLine { get; }

    public NumberReader Numbers { get; }

    public TimeReader Times { get; }

    /// <param name="isHeader">Whether a row is the header.</param>
    /// <param name="wanted">What to say if none is.</param>
    public static Table Open(Source source, Func<string[], bool> isHeader, string wanted) =>
        TryOpen(source, isHeader) ?? throw NoHeader(source, wanted);

    /// <summary>Null if no row is a header. The source is then left unread.</summary>
    public static Table? TryOpen(Source source, Func<string[], bool> isHeader)
    {
        var grid = source.Workbook is { } workbook ? workbook.Open(isHeader) : DelimitedText.Open(source, isHeader);
        return grid is null ? null : In(grid, source, source.Findings, isHeader);
    }

    /// <summary>One sheet of a workbook that is read sheet by sheet. Its findings are its own, and name it.</summary>
    public static Table OfSheet(Source source, int sheet, Func<string[], bool> isHeader, string wanted)
    {
        var workbook = source.Workbook!;
        var findings = new Findings($"{source.Name}, sheet '{workbook.Sheets[sheet]}'", source.Options.Note);
        return In(new Grid(workbook.Rows(sheet), Separator: null), source, findings, isHeader)
            ?? throw findings.Fatal(null, $"the sheet lacks {wanted}");
    }

    /// <summary>For rows that came without a header.</summary>
    public static Table Under(string[] header, Grid grid, Source source) =>
        In(grid with { Rows = grid.Rows.Prepend(new Cells(Line: 1, header)) }, source, source.Findings, _ => true)!;

    public static InputException NoHeader(Source source, string wanted) => source.Workbook is null
        ? NoHeaderInText(source, wanted)
        : source.Findings.Fatal(null, $"no sheet has {wanted}");

    /// <summary>For a header that leaves out the cell above the rows' names.</summary>
    public void AddCorner() => Header = ["", .. Header];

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
        List<int> unheaded = [.. header.Untaken.Where(index => Header[index].Length == 0)];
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
            if (unheaded.Count > 0)
                NoteFilled(unheaded, row);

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

    private static Table? In(Grid grid, Source source, Findings findings, Func<string[], bool> isHeader)
    {
        var rows = grid.Rows.Where(row => !row.IsEmpty).GetEnumerator();
        while (rows.MoveNext())
        {
            if (isHeader(rows.Current.Values))
                return new Table(source, findings, grid.Separator, rows);
            findings.Tally("skipped what stands above the header", $"line {rows.Current.Line}");
        }
        return null;
    }

    private static InputException NoHeaderInText(Source source, string wanted)
    {
        var firstLine = source.Head.TrimStart().Split('\r', '\n')[0];
        if (firstLine.Length == 0)
            return source.Findings.Fatal(null, "the file is empty");
        var fault = new InputFault(source.Name, $"the file lacks {wanted}") { Column = "starting", Value = firstLine };
        return new InputException([fault]);
    }

    private static bool IsRowOfTotals(Row row, Column[] keys, string firstCell) =>
        firstCell.Length <= LongestLabelOfTotals
        && char.IsLetter(firstCell[0])
        && LacksKey(row, keys, firstCell)
        && Spelling.IsTotal(firstCell);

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
        var named = header.Untaken.Where(index => Header[index].Length > 0);
        foreach (var index in named.DistinctBy(index => Header[index]))
        {
            if (header.Repeats(index))
                HeaderFault(Header[index], "two columns have this header");
            else if (header.Misspelt(index) is { } meant)
                HeaderFault(Header[index], $"this looks like a misspelt '{meant}'; mend it, or rename the column");
            else
                Findings.List(IgnoredColumns, $"'{Header[index]}'");
        }
        foreach (var column in header.Taken)
        {
            if (column is { Kind.Units: not null, Unit.Length: > 0, Factor: null })
                HeaderFault(column.Header, $"the unit '{column.Unit}' is not known");
        }
    }

    /// <summary>
    /// A column with no header is named once it turns out to hold something, and then leaves the list.
    /// </summary>
    private void NoteFilled(List<int> unheaded, Row row)
    {
        foreach (var index in unheaded.FindAll(index => row[index].Length > 0))
        {
            Findings.List(IgnoredColumns, $"column {index + 1}");
            unheaded.Remove(index);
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
        if (new Cells(row.Line, row.Cells).IsRuledLine)
            return "a ruled line";
        if (IsRowOfTotals(row, keys, firstCell))
            return "a row of totals";
        return row.Cells.AsSpan().SequenceEqual(Header) ? "a repeated header" : null;
    }
}
