using System.Text.Json;
using Simulator.Contracts;
using Simulator.Dashboard;

namespace Simulator.Cli;

internal sealed class UsageVerb : Verb
{
    private readonly Option<string[]> by =
        Flag.Repeatable("--by", "KEY,…", $"What the rows are by: any of {UsageQuery.Keys}. [default: link]");

    private readonly Option<string?> from = Flag.Text(
        "--from",
        "DATE|INSTANT",
        "Counts from then on. A date is its midnight, UTC. [default: the first light]");

    private readonly Option<string?> to = Flag.Text(
        "--to",
        "DATE|INSTANT",
        "Counts up to then, so a date's own day is left out. [default: the last light]");

    private readonly Option<string?> csvPath =
        Flag.Text("--out", "CSV", "Writes the rows as CSV, and does not print them; - is standard output.");

    private readonly Option<string?> reportPath =
        Flag.Text("--report", "HTML", "Writes one page to hand on, with a heat map of links against time.");

    private readonly Option<bool> json = Flag.Switch("--json", "Prints the rows as JSON.");
    private readonly UsageSource source = new();

    public UsageVerb()
        : base("usage")
    {
        Description = "Gives the load and the lightpath-hours that were lit, by link, day, week, owner and tag, "
            + "from a daemon, a store or a file of events.";
        Add(source.NetworkPath);
        Add(source.EventsPath);
        AddOptions(by, from, to, csvPath, reportPath, json);
        source.AddOptionsTo(this);
    }

    public override async Task<int> Run(Call call)
    {
        call = source.WithSettings(call, this);
        var query = ReadQuery(call);
        string?[] outputPaths = [call.Get(csvPath), call.Get(reportPath)];
        FilePaths.Check(source.Paths(call), outputPaths);
        OutputFormat.Csv.Check(call, csvPath);
        OutputFormat.Html.Check(call, reportPath);

        var table = await source.Count(call, query);
        var notes = NotesOn(query, table).ToList();
        notes.ForEach(call.Note);

        using var csvFile = FilePaths.Stage(call.Get(csvPath), stream => UsageText.WriteCsv(query, table, stream));
        string[] remarks = [$"Counted from {source.InWords(call)}.", .. notes];
        using var reportFile =
            FilePaths.Stage(call.Get(reportPath), stream => WriteReport(query, table, remarks, stream));
        csvFile?.Commit();
        reportFile?.Commit();

        Print(call, query, table, outIsTaken: outputPaths.Any(FilePaths.IsStandard));
        return Exit.Done;
    }

    private static void WriteReport(UsageQuery query, UsageTable table, string[] notes, Stream stream) =>
        new UsageReport(query, table) { Notes = notes }.Write(stream);

    private static IEnumerable<string> NotesOn(UsageQuery query, UsageTable table)
    {
        if (table.MissedLightpathHours is { } missed)
        {
            yield return $"{Summary.Number(missed)} lightpath-hours fell due while the daemon was away, "
                + "and nobody was told to light them. "
                + "Its events show them as lit, so they count if they are in the range.";
        }

        if (table.Rows.IsEmpty)
        {
            yield return query is { From: null, To: null } ? "Nothing was lit." : "Nothing was lit in that range.";
            yield break;
        }

        foreach (var (index, column) in query.Columns.Index())
        {
            if (table.Rows.Any(row => row.Keys[index].Value is not null))
                continue;
            if (column == UsageQuery.Owner)
                yield return "Nothing that was lit has an owner. For a tag of that name, use --by tag:owner.";
            if (UsageQuery.TagOf(column) is { } tag)
            {
                yield return $"Nothing that was lit has the tag {Words.Quote(tag)}. "
                    + "With feed and replay, --tags keeps a table's columns as tags.";
            }
        }
    }

    private UsageQuery ReadQuery(Call call)
    {
        try
        {
            var query = UsageQuery.Parse(call.Get(by) ?? [], call.Get(from), call.Get(to), prefix: "--");
            return query with { WantsHeatMap = call.Has(reportPath) };
        }
        catch (FormatException fault)
        {
            throw new CommandLineException(fault.Message);
        }
    }

    private void Print(Call call, UsageQuery query, UsageTable table, bool outIsTaken)
    {
        if (call.Get(json))
        {
            var writer = outIsTaken ? call.Terminal.Error : call.Terminal.Out;
            writer.WriteLine(JsonSerializer.Serialize(table with { HeatMap = null }, MessageJson.Options));
            return;
        }

        var total = table.Total;
        var summary = new Summary();
        summary.Line("Network", table.Network);
        if (table.From is not null)
            summary.Line("Counted", $"{table.From} to {table.To}");
        summary.Line("Lightpath-hours", Summary.Number(total.LightpathHours));
        summary.Line("Lightpaths lit", $"peak {total.Peak:N0}, mean {Summary.Number(total.Mean)}, p95 {total.P95:N0}");
        if (UsageText.Units(query, table) is { } units)
            summary.Line("Units", units);
        if (!call.Has(csvPath))
            summary.Table(UsageText.Headers(query, table), table.Rows.Select(UsageText.Cells));
        summary.Print(call.Terminal, asJson: false, outIsTaken);
    }
}
