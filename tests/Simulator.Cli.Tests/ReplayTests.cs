using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class ReplayTests : IDisposable
{
    private readonly Square square = new();

    private string Events => square.Folder["events.jsonl"];

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task The_plan_of_a_replay_passes_verify()
    {
        var run = await Sldsim.Run("replay", square.Network, square.Demands, "--protection", "shared", "--out", square.Plan, "--json");

        Assert.Equal((3, 0), ((int)run.Json["accepted"]!, (int)run.Json["waiting"]!));
        Assert.Equal(0, (await square.RunVerify()).Exit);
    }

    [Fact]
    public async Task A_plan_made_offline_is_served_as_it_is()
    {
        await Sldsim.Run("plan", square.Network, square.Demands, "--out", square.Plan);

        await Sldsim.Run("replay", square.Network, square.Demands, "--plan", square.Plan, "--algorithm",
            "first-fit", "--out", square.Folder["served.json"]);

        Assert.Equal(Ways(square.Plan), Ways(square.Folder["served.json"]));

        static IEnumerable<string> Ways(string plan) =>
            PlanFile.Read(plan).Circuits.Select(
                each => $"{each.Demand} {string.Join(' ', each.Working.Route)} {string.Join(' ', each.Working.Wavelengths!.Value)}");
    }

    [Fact]
    public async Task Handing_commands_over_as_they_fall_due_gives_the_same_events_as_taking_them_all_in_first()
    {
        string[] lines = [Line("span.fail", "09:30"), Line("span.repair", "11:00")];

        await Sldsim.Run("replay", square.Network, square.Demands, square.Folder.Write("sorted.jsonl", string.Join('\n', lines)),
            "--lead", "1h", "--events", Events);
        var streamed = File.ReadAllText(Events);
        await Sldsim.Run("replay", square.Network, square.Demands,
            square.Folder.Write("reversed.jsonl", string.Join('\n', lines.Reverse())), "--lead", "1h", "--events", Events);

        Assert.Contains("span.up", streamed);
        Assert.Equal(streamed, File.ReadAllText(Events));

        static string Line(string type, string time) => $$"""{"type":"{{type}}","id":"A-B","at":"{{Given.Time(time)}}"}""";
    }

    [Fact]
    public async Task The_summary_says_what_was_turned_down_and_why()
    {
        var run = await Sldsim.Run("replay", square.Network, square.Demands,
            square.Folder.Write("odd.jsonl", "{\"type\":\"span.fail\",\"id\":\"A-X\"}\nnonsense"));

        Assert.Equal(0, run.Exit);
        Assert.Contains("There is no span 'A-X'", run.Out);
        Assert.Contains("not valid JSON", run.Out);
    }

    [Fact]
    public async Task A_bad_file_writes_no_events()
    {
        var run = await Sldsim.Run("replay", square.Network,
            square.Folder.Write("bad.csv", "source,destination,setUp,tearDown\nA,B,soon,later"), "--events", Events);

        Assert.Equal((2, false), (run.Exit, File.Exists(Events)));
        Assert.Contains("bad.csv, line 2", run.Error);
    }

    [Fact]
    public async Task In_a_shared_week_on_Abilene_no_single_cut_interrupts_a_protected_demand()
    {
        var (network, week) = (Folders.Shared("data/networks/abilene.json"), Folders.Shared("data/demands/abilene.week.csv"));
        var cuts = NetworkFile.Read(network).Spans.SelectMany((span, index) =>
        {
            var at = Given.Time("2004-03-01T10:00:00Z") + TimeSpan.FromHours(9 * index);
            return new[]
            {
                $$"""{"type":"span.fail","id":"{{span.Id}}","at":"{{at}}","until":"{{at + TimeSpan.FromHours(2)}}"}""",
                $$"""{"type":"span.repair","id":"{{span.Id}}","at":"{{at + TimeSpan.FromHours(1)}}"}""",
            };
        });

        await Sldsim.Run("replay", network, week, square.Folder.Write("cuts.jsonl", string.Join('\n', cuts)),
            "--protection", "shared", "--effort", "0.05", "--events", Events);

        var events = File.ReadLines(Events).Select(line => JsonNode.Parse(line)!).ToLookup(each => (string)each["type"]!);
        var atLeaf = DemandFile.ReadFixed(week)
            .Where(demand => demand.Source == "ATLAM5" || demand.Destination == "ATLAM5")
            .Select(demand => demand.Id);
        Assert.Equal(770, events["demand.rejected"].Count());
        Assert.Equal(atLeaf.ToHashSet(), [.. events["demand.rejected"].Select(each => (string)each["demand"]!)]);
        Assert.Contains(events["circuit.up"], each => (string)each["cause"]! == "protection");
        Assert.Empty(events["demand.interrupted"]);
        Child.Run(Programs.Python, "-B", Folders.Shared("check/check_events.py"), network, Events).Succeed();
    }
}
