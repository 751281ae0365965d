using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A table with a demand in each row.</summary>
internal sealed class DemandTable
{
    public const string Wanted = "a header that names a source and a destination, or a time and pairs such as A>B";

    private readonly Table table;
    private readonly Header header;
    private readonly Timing timing;
    private readonly Field source;
    private readonly Field destination;
    private readonly Field? id;
    private readonly Field? lightpaths;
    private readonly Field? rate;
    private readonly Field? protection;
    private readonly TermColumn[] termColumns;
    private readonly Field? tags;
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
        tags = header.Take(Columns.Tags);
        timing = new Timing(table, header);
    }

    public static bool Fits(string[] cells) =>
        new Header(cells) is var header && header.Take(Columns.Source) is not null && header.Take(Columns.Destination) is not null
        && !header.IsLikelyData;

    public static List<DemandRow> Read(Table table)
    {
        var reader = new DemandTable(table);
        var rows = table.Rows(reader.header, reader.source, reader.destination).Select((row, index) => reader.Read(row, index + 1))
            .OfType<DemandRow>().ToList();
        table.Findings.Conclude();
        if (reader.id is null)
            table.Findings.Note("there is no id column, so the rows are named d1, d2 and so on");
        if (reader.lightpaths is null && reader.rate is null)
            table.Findings.Note("there is no column of lightpaths or Gbit/s, so each demand has one lightpath");
        if (reader.rate is null && (table.Options.Scale != 1 || table.Options.LightpathGbps != new ReadOptions().LightpathGbps))
            table.Findings.Note("there is no column of rates, so --scale and --lightpath-gbps change nothing");
        if (table.Options.Step is not null)
            table.Findings.Note("this is a table of demands, so --step, which is for traces, changes nothing");
        return rows;
    }

    private DemandRow? Read(Row row, int number)
    {
        var name = id is null ? $"d{number}" : row.Id(row.Required(id));
        if (id is not null && name is not null && !lineOfId.TryAdd(name, row.Line))
            row.Fault(id, $"line {lineOfId[name]} has this id too");
        var (from, to) = (row.Id(row.Required(source)), row.Id(row.Required(destination)));
        if (from is not null && from == to)
            row.Fault(destination, "this is the source too");
        var size = Size(row);
        var (window, duration, repeat) = timing.Read(row);
        var demand = new Demand(name ?? "", nodes.Of(from ?? ""), nodes.Of(to ?? ""), size, window)
        {
            Protection = ProtectionOf(row),
            Terms = TermsOf(row),
        };
        var read = new DemandRow(demand) { Line = row.Line, Duration = duration, Repeat = repeat, Tags = TagsOf(row) };
        if (row.IsSound && size == 0)
            table.Findings.Tally("skipped demands with no traffic", $"line {row.Line}");
        return row.IsSound && size > 0 ? read : null;
    }

    private int Size(Row row)
    {
        if (rate is null || row.Has(lightpaths))
            return row.Count(row.Required(lightpaths), Limits.Wavelengths) ?? 1;
        if (rate.Factor is null && row[rate] is [.., >= '0' and <= '9'])
            table.Findings.Note($"'{rate.Header}' names no unit, and was read as Gbit/s");
        var needed = table.Options.LightpathsFor(row.Number(row.Required(rate), usualFactor: 1000) ?? 0);
        return needed <= Limits.Wavelengths
            ? (int)needed
            : row.Wrong<int>(rate, $"this needs more than the {Limits.Wavelengths} lightpaths that a demand may have");
    }

    private Protection? ProtectionOf(Row row) => !row.Has(protection) ? null : row[protection].ToLowerInvariant() switch
    {
        "none" or "no" or "unprotected" or "false" or "0" => Protection.None,
        "dedicated" or "1+1" => Protection.Dedicated,
        "shared" => Protection.Shared,
        _ => row.Wrong<Protection?>(protection!, $"this must be {Names.Choices<Protection>()}"),
    };

    private DemandTerms TermsOf(Row row)
    {
        var terms = new DemandTerms();
        foreach (var column in termColumns)
            terms = column.ReadInto(terms, row);
        return terms;
    }

    /// <summary>A JSON object stays as it is. Any other text becomes one, under the header's name.</summary>
    private string? TagsOf(Row row)
    {
        if (!row.Has(tags))
            return null;
        if (row[tags][0] != '{')
            return $$"""{"tags":"{{JsonEncodedText.Encode(row.Text(tags)!)}}"}""";
        try
        {
            JsonDocument.Parse(row[tags], new JsonDocumentOptions { MaxDepth = Limits.CommandDepth - 1 }).Dispose();
            return row[tags];
        }
        catch (JsonException)
        {
            return row.Wrong<string>(tags!, "this starts like a JSON object, and is not one");
        }
    }
}
