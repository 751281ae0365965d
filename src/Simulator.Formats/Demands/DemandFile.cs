namespace Simulator.Formats;

/// <summary>Reads demands from a table or a trace, and writes them as a clean table.</summary>
public static class DemandFile
{
    /// <summary>A table's column <c>mode</c> may mean anything, so it is no fault where it cannot apply.</summary>
    internal const string ModeIgnored = "The network has no modes, so the column 'mode' was ignored.";

    private const string SlidingStart = "a start that may slide within its window";

    private static readonly (string, Func<DemandRow, object?>)[] RequiredColumns =
    [
        ("id", row => row.Demand.Id),
        ("source", row => row.Demand.Source),
        ("destination", row => row.Demand.Destination),
        ("lightpaths", row => row.Demand.Lightpaths),
    ];

    private static readonly (string Name, Func<DemandRow, object?> Cell)[] OptionalColumns =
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

    /// <summary>
    /// Reads demands that can be planned offline: each has a fixed window, or the whole set has none.
    /// </summary>
    /// <exception cref="InputException">
    /// With the first twenty faults, among them rows whose start is still to be chosen.
    /// </exception>
    public static IReadOnlyList<Demand> ReadFixed(string path, ReadOptions? options = null) =>
        ReadFixed(path, options, nodes: null);

    /// <summary>The same for a network, whose nodes may be named in another letter case.</summary>
    internal static IReadOnlyList<Demand> ReadFixed(string path, ReadOptions? options, NodeNames? nodes)
    {
        using var input = InputFile.Open(path, options);
        var rows = input.ReadRows(nodes);
        var findings = new Findings(input.Name, null);
        foreach (var row in rows)
        {
            if (row.Duration is not { } duration)
                continue;
            if (row.Repeat is { } series)
                findings.Fault(row.Line, "repeat", series.Cron, NeedsFixedTimes("a series"));
            else
                findings.Fault(row.Line, "duration", Durations.Spell(duration), NeedsFixedTimes(SlidingStart));
        }
        findings.Conclude();
        return [.. rows.Select(row => row.Demand)];
    }

    /// <summary>Writes CSV, with just the optional columns that some row uses.</summary>
    public static void Write(IReadOnlyList<DemandRow> rows, Stream stream)
    {
        var used = OptionalColumns.Where(column => rows.Any(row => column.Cell(row) is not null));
        CsvOutput.Write(stream, rows, [.. RequiredColumns, .. used]);
    }

    private static string NeedsFixedTimes(string what) =>
        $"an offline plan needs fixed times; book {what} with replay or feed";

    private static (string, Func<DemandRow, object?>) ColumnOf(DemandTerm term) =>
        (term.Header, row => TermColumn.CellOf(term, row.Demand.Terms));
}
