using System.Globalization;
using System.Text.Json.Nodes;
using UglyToad.PdfPig;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;

namespace Simulator.Dashboard.Tests;

/// <summary>Reports as Chromium prints them on A4, beside what <c>--json</c> says of the same run.</summary>
[Collection(nameof(Browser))]
public sealed class PrintedReportTests(Browser browser) : IDisposable
{
    private const string Triangle = """
        {"name": "triangle", "wavelengths": 8, "bandSize": 4,
         "nodes": [{"id": "Braunschweig"}, {"id": "Kaiserslautern"}, {"id": "Saarbruecken"}],
         "spans": [{"id": "Braunschweig-Kaiserslautern", "a": "Braunschweig", "b": "Kaiserslautern", "km": 300},
                   {"id": "Kaiserslautern-Saarbruecken", "a": "Kaiserslautern", "b": "Saarbruecken", "km": 100},
                   {"id": "Braunschweig-Saarbruecken", "a": "Braunschweig", "b": "Saarbruecken", "km": 350}]}
        """;

    private const string Demands = """
        id,source,destination,lightpaths,setUp,tearDown
        film,Braunschweig,Saarbruecken,4,2030-01-07T08:00:00Z,2030-01-07T12:00:00Z
        match,Kaiserslautern,Saarbruecken,3,2030-01-07T08:00:00Z,2030-01-07T12:00:00Z
        """;

    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_plan_of_switches_names_each_and_its_table_of_spans_has_whole_words()
    {
        var (json, paper) = await Print("plan", [Table()], "--objective", "switches");

        var switches = json["switches"]!.AsArray();
        Assert.Equal(3, switches.Count);
        Assert.All(switches, node =>
            Assert.Contains($"{node!["node"]} {node["switch"]} {Figure(node["cost"])}", paper));
        Assert.Contains($"Cost {Figure(json["cost"]!["switches"])} switches", paper);
        Assert.Contains($"All wavelength {Figure(json["baseline"])}", paper);
        Assert.Matches(@"Braunschweig- ?Saarbruecken Braunschweig – Saarbruecken 350 8 \d \d", paper);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task A_report_of_ports_has_the_bands_and_each_nodes_ports(string verb)
    {
        var (json, paper) = await Print(verb, [Table()], "--objective", "ports");

        Assert.InRange((int)json["bandGroups"]!, 1, 3);
        Assert.Contains($"Bands 4 wavelengths each, in {json["bandGroups"]} band group", paper);
        Assert.Contains("Band groups", paper);
        foreach (var node in json["nodes"]!.AsArray())
        {
            var ports = $"{node!["wavelengthPorts"]} {node["bandPorts"]}";
            Assert.Contains($"{node["node"]} {ports} {Figure(node["cost"])}", paper);
        }
    }

    [Fact]
    public async Task A_replay_has_its_inputs_losses_incidents_and_a_rejection_whose_id_was_booked_later()
    {
        // Saarbruecken is cut off for one of four hours, so the 7 lightpaths that end there lose a quarter of their
        // time.
        var incidents = folder.Write("incidents.jsonl", """
            {"type": "demand.submit", "id": "again", "source": "Braunschweig", "destination": "Kaiserslautern",
             "lightpaths": 9, "tearDown": "2030-01-07T09:00:00Z", "at": "2030-01-07T08:00:00Z"}
            {"type": "demand.submit", "id": "again", "source": "Braunschweig", "destination": "Kaiserslautern",
             "protection": "none", "tearDown": "2030-01-07T09:00:00Z", "at": "2030-01-07T08:30:00Z"}
            {"type": "node.fail", "id": "Saarbruecken", "at": "2030-01-07T09:00:00Z"}
            {"type": "node.repair", "id": "Saarbruecken", "at": "2030-01-07T10:00:00Z"}
            {"type": "maintenance.schedule", "id": "splice", "spans": ["Braunschweig-Kaiserslautern"],
             "start": "2030-01-07T13:00:00Z", "end": "2030-01-07T14:00:00Z", "at": "2030-01-07T11:00:00Z"}
            """);

        var (json, paper) = await Print("replay", [Table(), incidents], "--protection", "shared", "--reach", "900");

        Assert.Equal(1, (int)json["rejected"]!);
        Assert.Equal(7, (double)json["lightpathHoursLost"]!);
        Assert.Equal(0.75, (double)json["availability"]!["shared"]!);
        Assert.Equal(
            [("failure", 2, 2, 2, "2030-01-07T10:00:00Z"), ("maintenance", 1, 0, 0, "2030-01-07T14:00:00Z")],
            json["incidents"]!.AsArray().Select(each => (
                $"{each!["cause"]}",
                each["spans"]!.AsArray().Count,
                (int)each["circuitsDown"]!,
                (int)each["interruptions"]!,
                $"{each["end"]}")));
        Assert.All(
            [
                "network.json", "demands.csv and incidents.jsonl", "none for 1, shared for 2", "Reach 900",
                "Rejected 1", "Lost 7 lightpath-hours in 2 interruptions", "Availability 100% unprotected, 75% shared",
                $"Cost {json["cost"]!["channels"]} channels",
                "failure 2030-01-07T09:00:00Z 2030-01-07T10:00:00Z 2 2", "again no-capacity",
            ],
            (string words) => Assert.Contains(words, paper));
    }

    [Fact]
    public async Task With_cost_periods_the_report_gives_the_same_period_as_the_summary()
    {
        var (json, paper) = await Print("replay", [Table()], "--cost-period", "3h");

        Assert.Contains($"The dearest period, in channels {json["cost"]!["channels"]}", paper);
        Assert.All(json["periods"]!.AsArray(), period =>
            Assert.Contains($"{period!["start"]} {period["cost"]!["channels"]}", paper));
    }

    public void Dispose() => folder.Dispose();

    private static string Figure(JsonNode? number) =>
        ((double)number!).ToString("#,0.##", CultureInfo.InvariantCulture);

    private string Table() => folder.Write("demands.csv", Demands);

    /// <returns>
    /// The words on the paper, with spaces between. One that was broken over two lines comes in pieces.
    /// </returns>
    private async Task<(JsonNode Json, string Paper)> Print(string verb, string[] inputs, params string[] options)
    {
        var report = folder["report.html"];
        string[] arguments = [verb, folder.Write("network.json", Triangle), .. inputs, .. options, "--effort", "0.05"];
        var run = Executable.Run([.. arguments, "--json", "--report", report]);
        run.Succeed();

        await using var tab = await browser.Open(new Uri(report).AbsoluteUri);
        using var pdf = PdfDocument.Open(await tab.Page.PdfAsync(new() { Format = "A4" }));
        var lines = pdf.GetPages().Select(page => ContentOrderTextExtractor.GetText(page));
        var words = lines.SelectMany(text => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

        // A font may draw "fi" as one letter.
        return (JsonNode.Parse(run.Out)!, string.Join(' ', words).Replace("ﬁ", "fi").Replace("ﬂ", "fl"));
    }
}
