using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>A trace with a row for each time and a column for each pair, in Mbit/s unless a header says otherwise.</summary>
internal static partial class WideTrace
{
    /// <summary>
    /// A title may hold an arrow too, so the time needs a header that we know, or else pairs must fill the rest of the row.
    /// </summary>
    public static bool Fits(string[] cells) =>
        cells.Any(IsPair) && new Header(cells) is var header
        && ((header.Take(Columns.Time) ?? header.Take(Columns.SetUpDate)) is not null
            || (cells.Length > 2 && !IsPair(cells[0]) && cells.Skip(1).All(IsPair)) || (cells is ["", _]));

    public static List<DemandRow> Read(Table table)
    {
        var (header, trace) = (new Header(table.Header), new Trace(table.Options, table.Findings));
        var clock = new SampleClock(header);
        var pairs = new List<(Field Field, SampleRuns Samples)>();
        var seen = new HashSet<SampleRuns>();
        foreach (var index in header.Left.Where(index => IsPair(table.Header[index])).ToList())
        {
            var (field, source, destination) = Split(index, table.Header[index]);
            pairs.Add((header.Take(field), trace.Pair(source, destination)));
            if (!seen.Add(pairs[^1].Samples))
                table.Findings.Fault(table.HeaderLine, null, field.Header, "two columns name this pair");
        }

        foreach (var row in table.Rows(header, clock.Time))
        {
            if (row.Cells.Length <= pairs[^1].Field.Index)
                row.Fault(null, null, $"the row has {row.Cells.Length} cells, and the header {table.Header.Length}");
            else if (clock.Read(row, isNew: true) is { } time)
                Add(row, trace.Measured(time));
        }
        return trace.Demands();

        void Add(Row row, long time)
        {
            foreach (var (field, samples) in pairs)
            {
                if (!row.Has(field))
                    table.Findings.Tally("empty samples count as no traffic", $"{field.Header} on line {row.Line}");
                else if (row.Number(field) is { } mbps && trace.Add(samples, time, mbps) is { } fault)
                    row.Fault(field, fault);
            }
        }
    }

    private static bool IsPair(string header) => Pair().IsMatch(header);

    private static (Field Field, string Source, string Destination) Split(int index, string header)
    {
        var groups = Pair().Match(CellText.Unguard(header)).Groups;
        var (destination, unit) = (groups["destination"].Value, groups["unit"].Value);

        // Brackets hold a unit in "A>B (Gbit/s)", and part of a name in "A>Seattle (WA)".
        var isUnit = Units.Mbps.Factor(unit) is not null || unit.EndsWith("/s", StringComparison.Ordinal);
        return (new Field(Columns.Rate, index, header, isUnit ? unit : ""), groups["source"].Value,
            isUnit ? destination : destination + groups["bracket"].Value);
    }

    [GeneratedRegex(@"^(?<source>[^>→]{1,200}?)\s*(?:[-=]?>|→)\s*(?<destination>[^>→\s][^>→]{0,199}?)"
        + @"(?<bracket>\s*[(\[](?<unit>[^()\[\]>]*)[)\]])?$")]
    private static partial Regex Pair();
}
