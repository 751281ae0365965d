namespace Simulator.Formats;

/// <summary>Reads demands from a table or a trace, and writes them as a clean table.</summary>
public static class DemandFile
{
    private static readonly (string, Func<DemandRow, object?>)[] Always =
    [
        ("id", row => row.Demand.Id),
        ("source", row => row.Demand.Source),
        ("destination", row => row.Demand.Destination),
        ("lightpaths", row => row.Demand.Lightpaths),
    ];

    private static readonly (string Name, Func<DemandRow, object?> Cell)[] WhereUsed =
    [
        ("setUp", row => row.Demand.Window == Window.Always ? null : row.Demand.Window.Start),
        ("tearDown", row => row.Demand.Window == Window.Always ? null : row.Demand.Window.End),
        ("protection", row => row.Demand.Protection?.Name()),
        .. DemandTerms.Table.Select(ColumnOf),
        ("duration", row => row.Duration is { } length ? Durations.Spell(length) : null),
        ("repeat", row => row.Repeat?.Cron),
        ("timeZone", row => row.Repeat?.TimeZone),
        ("until", row => row.Repeat?.Until),
        ("tags", row => row.Tags),
    ];

    /// <summary>Reads a file, a folder of timed matrices, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static IReadOnlyList<DemandRow> Read(string path, ReadOptions? options = null)
    {
        using var input = InputFile.Open(path, options);
        return input.ReadRows();
    }

    /// <summary>Reads demands that can be planned offline: each has a fixed window, or the whole set has none.</summary>
    /// <exception cref="InputException">With the first twenty faults, among them rows whose start is still to be chosen.</exception>
    public static IReadOnlyList<Demand> ReadFixed(string path, ReadOptions? options = null)
    {
        using var input = InputFile.Open(path, options);
        var (rows, findings) = (input.ReadRows(), new Findings(input.Name, null));
        foreach (var row in rows.Where(row => row.Duration is not null))
        {
            var (column, value, term) = row.Repeat is { } series
                ? ("repeat", series.Cron, "a series")
                : ("duration", Durations.Spell(row.Duration!.Value), "a start that may slide within its window");
            findings.Fault(row.Line, column, value, $"an offline plan needs fixed times; book {term} with replay or feed");
        }
        findings.Conclude();
        return [.. rows.Select(row => row.Demand)];
    }

    /// <summary>Writes CSV, with just the optional columns that some row uses.</summary>
    public static void Write(IReadOnlyList<DemandRow> rows, Stream stream) =>
        CsvOutput.Write(stream, rows, [.. Always, .. WhereUsed.Where(column => rows.Any(row => column.Cell(row) is not null))]);

    private static (string, Func<DemandRow, object?>) ColumnOf(DemandTerm term) =>
        (term.Name, row => TermColumn.CellOf(term, row.Demand.Terms));
}
