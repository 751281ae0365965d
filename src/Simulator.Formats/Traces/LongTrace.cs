namespace Simulator.Formats;

/// <summary>
/// A trace with a row for each sample: time, source, destination and rate.
/// A pair that is left out at some time has no traffic then.
/// </summary>
internal static class LongTrace
{
    /// <summary>A table that gives an end or a duration holds demands.</summary>
    public static bool Fits(string[] cells)
    {
        var header = new Header(cells);
        return header.TryTake(Columns.Source)
            && header.TryTake(Columns.Destination)
            && header.TryTake(Columns.Rate)
            && (header.TryTake(Columns.Time) || header.TryTake(Columns.SetUpDate))
            && !header.TryTake(Columns.TearDown)
            && !header.TryTake(Columns.TearDownDate)
            && !header.TryTake(Columns.Duration);
    }

    public static List<DemandRow> Read(Table table)
    {
        var trace = new Trace(table.Options, table.Findings);
        var header = new Header(table.Header);
        var source = header.Take(Columns.Source)!;
        var destination = header.Take(Columns.Destination)!;
        var rate = header.Take(Columns.Rate)!;
        var times = new SampleTimes(header);
        if (rate.Factor is null)
            table.Findings.Note($"'{rate.Header}' names no unit, and was read as Mbit/s");

        foreach (var row in table.Rows(header, source, destination))
        {
            var instant = times.ReadSameOrNext(row);
            var from = row.RequiredId(source);
            var to = row.RequiredId(destination);
            var mbps = row.Number(rate) ?? 0;
            if (!row.Has(rate))
                table.Findings.Tally("empty samples count as no traffic", $"line {row.Line}");
            if (!row.IsSound)
                continue;

            var time = trace.AddTime(instant!.Value);
            if (trace.AddSample(trace.SamplesOf(from!, to!), time, mbps) is { } fault)
                row.Fault(rate, fault);
        }
        return trace.Demands();
    }
}
