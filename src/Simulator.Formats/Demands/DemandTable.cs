namespace Simulator.Formats;

/// <summary>A table with a demand in each row.</summary>
internal sealed class DemandTable
{
    public const string Wanted = "a header that names a source and a destination, or a time and pairs such as A>B";

    private readonly Table table;
    private readonly Header header;
    private readonly TimeColumns timeColumns;
    private readonly Column source;
    private readonly Column destination;
    private readonly Column? id;
    private readonly Column? lightpaths;
    private readonly Column? rate;
    private readonly Column? protection;
    private readonly TermColumn[] termColumns;
    private readonly TagColumns tagColumns;
    private readonly Dictionary<string, int> lineOfId = [];
    private readonly NamePool nodes = new();

    private DemandTable(Table table)
    {
        this.table = table;
        header = new Header(table.Header);
        source = header.Take(Columns.Source)!;
        destination = header.Take(Columns.Destination)!;
        id = header.Take(Columns.Id);
        lightpaths = header.Take(Columns.Lightpaths);
        rate = header.Take(Columns.Rate);
        protection = header.Take(Columns.Protection);
        termColumns = TermColumn.TakeAll(header);
        timeColumns = new TimeColumns(table, header);
        tagColumns = new TagColumns(table, header);
    }

    public static bool Fits(string[] cells)
    {
        var header = new Header(cells);
        return header.TryTake(Columns.Source) && header.TryTake(Columns.Destination) && !header.IsLikelyData;
    }

    public static List<DemandRow> Read(Table table) => new DemandTable(table).ReadRows();

    /// <summary>What the rate in a cell asks for. With no unit anywhere it is in Gbit/s.</summary>
    public static (int Lightpaths, double? Gbps) SizeOfRate(Row row, Column rate, ReadOptions options)
    {
        var mbps = row.Number(row.Required(rate), defaultFactor: Units.MbpsInGbps) ?? 0;
        var needed = options.LightpathsFor(mbps);
        var count = needed <= Limits.Wavelengths ? (int)needed : row.Wrong<int>(rate, ReadOptions.TooManyLightpaths);
        return (count, options.ScaledGbps(mbps));
    }

    private List<DemandRow> ReadRows()
    {
        table.Findings.Advise(Table.IgnoredColumns, "--tags NAME,… keeps columns as tags");
        var demands = new List<DemandRow>();
        foreach (var (index, row) in table.Rows(header, source, destination).Index())
        {
            var read = Read(row, number: index + 1);
            if (!row.IsSound)
                continue;
            if (read.Demand.Lightpaths > 0)
                demands.Add(read);
            else
                table.Findings.Tally("skipped demands with no traffic", $"line {row.Line}");
        }
        table.Findings.Conclude();
        NoteAssumptions(table.Findings, table.Options);
        return demands;
    }

    private void NoteAssumptions(Findings findings, ReadOptions options)
    {
        var scalesRates = options.Scale != 1 || options.LightpathGbps != new ReadOptions().LightpathGbps;
        if (id is null)
            findings.Note("there is no id column, so the rows are named d1, d2 and so on");
        if (lightpaths is null && rate is null)
            findings.Note("there is no column of lightpaths or Gbit/s, so each demand has one lightpath");
        if (rate is null && scalesRates)
            findings.Note("there is no column of rates, so --scale and --lightpath-gbps change nothing in it");
        if (options.Step is not null)
            findings.Note("this is a table of demands, so --step, which is for traces, changes nothing");
    }

    /// <summary>What is at fault in the row gets a stand-in.</summary>
    private DemandRow Read(Row row, int number)
    {
        var name = IdOf(row, number);
        var from = row.RequiredId(source);
        var to = row.RequiredId(destination);
        if (from is not null && from == to)
            row.Fault(destination, "this is the source too");
        var (count, gbps) = SizeOf(row);
        var times = timeColumns.Read(row);
        var demand = new Demand(name ?? "", nodes.Intern(from ?? ""), nodes.Intern(to ?? ""), count, times.Window)
        {
            Protection = ProtectionOf(row),
            Terms = TermsOf(row) with { Gbps = gbps },
        };
        return new DemandRow(demand)
        {
            Line = row.Line,
            IsNamedByPlace = id is null,
            Duration = times.Duration,
            Repeat = times.Repeat,
            Tags = tagColumns.Read(row),
        };
    }

    private string? IdOf(Row row, int number)
    {
        if (id is null)
            return $"d{number}";
        var name = row.RequiredId(id);
        if (name is not null && !lineOfId.TryAdd(name, row.Line))
            row.Fault(id, $"line {lineOfId[name]} has this id too");
        return name;
    }

    /// <summary>A network with modes goes by the rate, and any other by the lightpaths.</summary>
    private (int Lightpaths, double? Gbps) SizeOf(Row row)
    {
        if (rate is null || row.Has(lightpaths))
            return (row.Count(row.Required(lightpaths), Limits.Wavelengths) ?? 1, RateBesideLightpaths(row));

        var cellNamesNoUnit = row[rate] is [.., >= '0' and <= '9'];
        if (rate.Factor is null && cellNamesNoUnit)
            table.Findings.Note($"'{rate.Header}' names no unit, and was read as Gbit/s");
        return SizeOfRate(row, rate, table.Options);
    }

    /// <summary>
    /// Here a column such as <c>capacity</c> may mean anything, so it counts only as a number under a stated unit.
    /// </summary>
    private double? RateBesideLightpaths(Row row)
    {
        if (rate is null || !row.Has(rate))
            return null;
        if (rate.Factor is { } unit && table.Numbers.Read(row[rate]) is ( > 0 and var number, null))
            return table.Options.ScaledGbps(number * unit);

        var cause = rate.Factor is null
            ? "since its header names no unit such as Gbit/s"
            : "where it is no plain number above 0";
        table.Findings.Tally($"'{rate.Header}' was ignored beside '{lightpaths!.Header}', {cause}", $"line {row.Line}");
        return null;
    }

    private Protection? ProtectionOf(Row row)
    {
        if (!row.Has(protection))
            return null;
        return row[protection].ToLowerInvariant() switch
        {
            "none" or "no" or "unprotected" or "false" or "0" => Protection.None,
            "dedicated" or "1+1" => Protection.Dedicated,
            "shared" => Protection.Shared,
            _ => row.Wrong<Protection?>(protection!, $"this must be {Names.Choices<Protection>()}"),
        };
    }

    private DemandTerms TermsOf(Row row)
    {
        var terms = new DemandTerms();
        foreach (var column in termColumns)
            terms = column.ReadInto(terms, row);
        return terms;
    }
}
