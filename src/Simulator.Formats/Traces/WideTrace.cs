using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// A trace with a row for each time and a column for each pair, in Mbit/s unless a header says otherwise.
/// </summary>
internal static partial class WideTrace
{
    /// <summary>
    /// A title may hold an arrow too, so the time needs a header that we know, or else pairs must fill the rest
    /// of the row.
    /// </summary>
    public static bool Fits(string[] cells)
    {
        if (!cells.Any(IsPair))
            return false;
        var header = new Header(cells);
        if (header.TryTake(Columns.Time) || header.TryTake(Columns.SetUpDate))
            return true;
        var pairsFillTheRest = cells.Length > 2 && !IsPair(cells[0]) && cells.Skip(1).All(IsPair);
        return pairsFillTheRest || cells is ["", _];
    }

    public static List<DemandRow> Read(Table table)
    {
        var trace = new Trace(table.Options, table.Findings);
        var header = new Header(table.Header);
        var times = new SampleTimes(header);
        var pairs = TakePairs(table, header, trace);
        foreach (var row in table.Rows(header, times.Column))
        {
            if (row.Cells.Length <= pairs[^1].Column.Index)
                row.Fault(null, null, $"the row has {row.Cells.Length} cells, and the header {table.Header.Length}");
            else if (times.ReadNext(row) is { } instant)
                AddSamples(row, trace.AddTime(instant));
        }
        return trace.Demands();

        void AddSamples(Row row, long time)
        {
            foreach (var (column, samples) in pairs)
            {
                if (!row.Has(column))
                    table.Findings.Tally("empty samples count as no traffic", $"{column.Header} on line {row.Line}");
                else if (row.Number(column) is { } mbps && trace.AddSample(samples, time, mbps) is { } fault)
                    row.Fault(column, fault);
            }
        }
    }

    private static bool IsPair(string header) => Pair().IsMatch(header);

    private static List<PairColumn> TakePairs(Table table, Header header, Trace trace)
    {
        var pairs = new List<PairColumn>();
        var seen = new HashSet<SampleRuns>();
        int[] indices = [.. header.Untaken.Where(index => IsPair(table.Header[index]))];
        foreach (var index in indices)
        {
            var pair = ReadPair(index, table.Header[index], trace);
            header.Take(pair.Column);
            pairs.Add(pair);
            if (!seen.Add(pair.Samples))
                table.Findings.Fault(table.HeaderLine, null, pair.Column.Header, "two columns name this pair");
        }
        return pairs;
    }

    private static PairColumn ReadPair(int index, string header, Trace trace)
    {
        var groups = Pair().Match(CellText.Unguard(header)).Groups;
        var destination = groups["destination"].Value;
        var unit = groups["unit"].Value;

        // Brackets hold a unit in "A>B (Gbit/s)", and part of a name in "A>Seattle (WA)".
        var isUnit = Units.Mbps.Factor(unit) is not null || unit.EndsWith("/s", StringComparison.Ordinal);
        if (!isUnit)
        {
            destination += groups["bracket"].Value;
            unit = "";
        }
        var samples = trace.SamplesOf(groups["source"].Value, destination);
        return new PairColumn(new Column(Columns.Rate, index, header, unit), samples);
    }

    [GeneratedRegex(@"^(?<source>[^>→]{1,200}?)\s*(?:[-=]?>|→)\s*(?<destination>[^>→\s][^>→]{0,199}?)"
        + @"(?<bracket>\s*[(\[](?<unit>[^()\[\]>]*)[)\]])?$")]
    private static partial Regex Pair();

    private readonly record struct PairColumn(Column Column, SampleRuns Samples);
}
