namespace Simulator.Formats;

/// <summary>A header and the rows under it, from a file as people save it. The rows stream, and can be read once.</summary>
internal sealed class Table
{
    /// <summary>How many rows may wait for a number that shows the decimal mark.</summary>
    private const int MostRowsInDoubt = 10_000;

    private readonly IEnumerator<Cells> rows;

    private Table(Source source, Grid grid, IEnumerator<Cells> rows)
    {
        (Source, this.rows, Header, HeaderLine) = (source, rows, rows.Current.Values, rows.Current.Line);
        Numbers = new NumberReader(Options.DecimalMark) { PrefersPoint = grid.Separator != ';', TrustsPoint = grid.Separator is null };
        Times = new TimeReader(Options, Findings);
    }

    public Source Source { get; }

    public ReadOptions Options => Source.Options;

    public Findings Findings => Source.Findings;

    public string[] Header { get; }

    public int HeaderLine { get; }

    public NumberReader Numbers { get; }

    public TimeReader Times { get; }

    /// <param name="fits">Whether a row is the header.</param>
    /// <param name="wanted">What to say if none is.</param>
    public static Table Open(Source source, Func<string[], bool> fits, string wanted)
    {
        var isWorkbook = source.Syntax == Syntax.Workbook;
        var grid = isWorkbook ? Workbook.Open(source, fits) : DelimitedText.Open(source, fits);
        var rows = grid?.Rows.Where(row => !row.IsEmpty).GetEnumerator();
        while (rows is not null && rows.MoveNext())
        {
            if (fits(rows.Current.Values))
                return new Table(source, grid!, rows);
            source.Findings.Tally("skipped what stands above the header", $"line {rows.Current.Line}");
        }
        if (isWorkbook)
            throw source.Findings.Fatal(null, $"no sheet has {wanted}");
        var first = source.Head.TrimStart().Split('\r', '\n')[0];
        throw first.Length == 0
            ? source.Findings.Fatal(null, "the file is empty")
            : new InputException([new InputFault(source.Name, $"the file lacks {wanted}") { Column = "starting", Value = first }]);
    }

    /// <summary>
    /// The rows that hold data, once their columns are taken. A row whose date or number could mean two things waits,
    /// with those behind it, until a later row shows which.
    /// </summary>
    /// <param name="keys">The columns that every row of data fills.</param>
    public IEnumerable<Row> Rows(Header header, params Field[] keys)
    {
        CheckColumns(header);
        Field[] Holding(Content content) => [.. header.Taken.Where(field => field.Column.Content == content)];
        var (numbers, times, waiting) = (Holding(Content.Number), Holding(Content.Time), new Queue<Row>());
        bool numberInDoubt = false, dateInDoubt = false, isEmpty = true;
        while (rows.MoveNext())
        {
            if (Accept(new Row(this, rows.Current), keys) is not { } row)
                continue;
            foreach (var field in numbers)
                numberInDoubt |= Numbers.Observe(row[field]);
            foreach (var field in times)
                dateInDoubt |= Times.Observe(row[field]);
            numberInDoubt &= Numbers.Mark is null && waiting.Count < MostRowsInDoubt;
            dateInDoubt &= Times.Order is null;

            isEmpty = false;
            waiting.Enqueue(row);
            while (!numberInDoubt && !dateInDoubt && waiting.TryDequeue(out var settled))
                yield return settled;
        }
        foreach (var row in waiting)
            yield return row;
        rows.Dispose();
        if (isEmpty)
            Findings.Note("the table has a header and no rows of data");
    }

    private void CheckColumns(Header header)
    {
        foreach (var index in header.Left.Where(index => Header[index].Length > 0))
        {
            if (header.Repeats(index))
                Findings.Fault(HeaderLine, null, Header[index], "two columns have this header");
            else if (header.Misspelt(index) is { } meant)
                Findings.Fault(HeaderLine, null, Header[index], $"this looks like a misspelt '{meant}'; mend it, or rename the column");
            else
                Findings.Tally("ignored columns", $"'{Header[index]}'");
        }
        foreach (var field in header.Taken.Where(field => field is { Column.Units: not null, Unit.Length: > 0, Factor: null }))
            Findings.Fault(HeaderLine, null, field.Header, $"the unit '{field.Unit}' is not known");
    }

    private Row? Accept(Row row, Field[] keys)
    {
        var (line, values) = (row.Line, row.Cells);
        if (WhyNoData(row, keys) is { } why)
        {
            Findings.Tally($"skipped {why}", $"line {line}");
            return null;
        }
        if (values.Length > Header.Length && Array.FindIndex(values, Header.Length, value => value.Length > 0) is >= 0 and var extra)
        {
            Findings.Fault(line, $"column {extra + 1}", values[extra],
                $"the header has only {Header.Length} columns; a cell that holds the separator needs quotes");
            return null;
        }
        return row;
    }

    // A demand or a node may be called Total or #2, but then the row is whole.
    private string? WhyNoData(Row row, Field[] keys)
    {
        var first = row[Array.FindIndex(row.Cells, cell => cell.Length > 0)];
        if (first[0] == '#' && (row.Cells.Length < Header.Length || LacksKey()))
            return "a comment";
        if (first is ['-' or '=' or ':' or '`', _, _, ..] && row.Cells.All(cell => cell.All("-=:+`".Contains)))
            return "a ruled line";
        if (first.Length <= 12 && char.IsLetter(first[0]) && LacksKey() && Typed.Key(first) is "total" or "totals" or "sum" or "grandtotal")
            return "a row of totals";
        return row.Cells.AsSpan().SequenceEqual(Header) ? "a repeated header" : null;

        bool LacksKey()
        {
            foreach (var key in keys)
            {
                if (row[key].Length == 0 || (key.Column.Content == Content.Time && row[key] == first))
                    return true;
            }
            return false;
        }
    }
}
