namespace Simulator.Formats;

/// <summary>
/// A trace with a row for each sample: time, source, destination and rate. A pair that is left out at some time has no traffic then.
/// </summary>
internal static class LongTrace
{
    /// <summary>A table that gives an end or a duration holds demands.</summary>
    public static bool Fits(string[] cells)
    {
        var header = new Header(cells);
        bool Has(Column column) => header.Take(column) is not null;
        return Has(Columns.Source) && Has(Columns.Destination) && Has(Columns.Rate) && (Has(Columns.Time) || Has(Columns.SetUpDate))
            && !Has(Columns.TearDown) && !Has(Columns.TearDownDate) && !Has(Columns.Duration);
    }

    public static List<DemandRow> Read(Table table)
    {
        var (header, trace) = (new Header(table.Header), new Trace(table.Options, table.Findings));
        var (source, destination, rate) = (header.Take(Columns.Source)!, header.Take(Columns.Destination)!, header.Take(Columns.Rate)!);
        var clock = new SampleClock(header);
        if (rate.Factor is null)
            table.Findings.Note($"'{rate.Header}' names no unit, and was read as Mbit/s");

        foreach (var row in table.Rows(header, source, destination))
        {
            var (time, from, to) = (clock.Read(row, isNew: false), row.Id(row.Required(source)), row.Id(row.Required(destination)));
            var mbps = row.Number(rate) ?? 0;
            if (!row.Has(rate))
                table.Findings.Tally("empty samples count as no traffic", $"line {row.Line}");
            if (row.IsSound && trace.Add(trace.Pair(from!, to!), trace.Measured(time!.Value), mbps) is { } fault)
                row.Fault(rate, fault);
        }
        return trace.Demands();
    }
}
