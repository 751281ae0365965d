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
        var run = await square.RunReplay("--protection", "shared", "--out", square.Plan, "--json");

        Assert.Equal((3, 0), ((int)run.Json["accepted"]!, (int)run.Json["waiting"]!));
        Assert.Equal(0, (await square.RunVerify()).Exit);
    }

    [Fact]
    public async Task A_plan_made_offline_is_served_as_it_is()
    {
        var served = square.Folder["served.json"];
        await Sldsim.Run("plan", square.Network, square.Demands, "--out", square.Plan);

        await square.RunReplay("--plan", square.Plan, "--algorithm", "first-fit", "--out", served);

        Assert.Equal(Ways(square.Plan), Ways(served));

        static IEnumerable<string> Ways(string plan) =>
            from circuit in PlanFile.Read(plan).Circuits
            let route = string.Join(' ', circuit.Working.Route)
            let wavelengths = string.Join(' ', circuit.Working.Wavelengths!.Value)
            select $"{circuit.Demand} {route} {wavelengths}";
    }

    [Fact]
    public async Task Handing_commands_over_as_they_fall_due_gives_the_same_events_as_taking_them_all_in_first()
    {
        var fail = $$"""{"type":"span.fail","id":"A-B","at":"{{Given.Time("09:30")}}"}""";
        var repair = $$"""{"type":"span.repair","id":"A-B","at":"{{Given.Time("11:00")}}"}""";
        var sorted = square.Folder.Write("sorted.jsonl", $"{fail}\n{repair}");
        var reversed = square.Folder.Write("reversed.jsonl", $"{repair}\n{fail}");

        await square.RunReplay(sorted, "--lead", "1h", "--events", Events);
        var streamed = File.ReadAllText(Events);
        await square.RunReplay(reversed, "--lead", "1h", "--events", Events);

        Assert.Contains("span.up", streamed);
        Assert.Equal(streamed, File.ReadAllText(Events));
    }

    [Fact]
    public async Task A_span_that_joins_work_under_way_is_no_failure_and_one_cut_afterwards_is()
    {
        var commands = square.Folder.Write("work.jsonl", """
            {"type":"maintenance.schedule","id":"w","spans":["A-B"],"start":"2030-01-07T08:00Z","end":"2030-01-07T10:00Z"}
            {"type":"maintenance.change","id":"w","spans":["A-B","B-C"],"at":"2030-01-07T09:00Z"}
            {"type":"span.fail","id":"B-C","at":"2030-01-07T11:00Z"}
            """);

        var run = await square.RunReplay(commands, "--start", "2030-01-07T06:00:00Z", "--json");

        var incidents = run.Json["incidents"]!.AsArray();
        Assert.Equal(["maintenance", "maintenance", "failure"], incidents.Select(each => (string?)each!["cause"]));
    }

    [Fact]
    public async Task The_summary_says_what_was_turned_down_and_why()
    {
        var commands = square.Folder.Write("odd.jsonl", """
            {"type":"span.fail","id":"A-X"}
            nonsense
            """);

        var run = await square.RunReplay(commands);

        Assert.Equal(0, run.Exit);
        Assert.Contains("There is no span 'A-X'", run.Out);
        Assert.Contains("not valid JSON", run.Out);
        Assert.Matches("odd.jsonl, line 2: .*not valid JSON", run.Error);
    }

    [Fact]
    public async Task A_bad_file_writes_no_events()
    {
        var table = square.Folder.Write("bad.csv", "source,destination,setUp,tearDown\nA,B,soon,later");

        var run = await Sldsim.Run("replay", square.Network, table, "--events", Events);

        Assert.Equal((2, false), (run.Exit, File.Exists(Events)));
        Assert.Contains("bad.csv, line 2", run.Error);
    }

    [Fact]
    public async Task In_a_shared_week_on_Abilene_no_single_cut_interrupts_a_protected_demand()
    {
        var network = Folders.Shared("data/networks/abilene.json");
        var week = Folders.Shared("data/demands/abilene.week.csv");
        var cuts = square.Folder["cuts.jsonl"];
        File.WriteAllLines(cuts, CutEachSpanInTurn(NetworkFile.Read(network)));

        await Sldsim.Run(
            "replay", network, week, cuts, "--protection", "shared", "--effort", "0.05", "--events", Events);

        var events =
            File.ReadLines(Events).Select(line => JsonNode.Parse(line)!).ToLookup(each => (string)each["type"]!);
        var atLeaf = DemandFile.ReadFixed(week)
            .Where(demand => demand.Source == "ATLAM5" || demand.Destination == "ATLAM5")
            .Select(demand => demand.Id);
        Assert.Equal(770, events["demand.rejected"].Count());
        Assert.Equal(atLeaf.ToHashSet(), [.. events["demand.rejected"].Select(each => (string)each["demand"]!)]);
        Assert.Contains(events["circuit.up"], each => (string)each["cause"]! == "protection");
        Assert.Empty(events["demand.interrupted"]);
        Child.Run(Programs.Python, "-B", Folders.Shared("check/check_events.py"), network, Events).Succeed();
    }

    private static IEnumerable<string> CutEachSpanInTurn(Network network)
    {
        foreach (var (index, span) in network.Spans.Index())
        {
            var cut = Given.Time("2004-03-01T10:00:00Z") + TimeSpan.FromHours(9 * index);
            var repaired = cut + TimeSpan.FromHours(1);
            var promised = cut + TimeSpan.FromHours(2);
            yield return $$"""{"type":"span.fail","id":"{{span.Id}}","at":"{{cut}}","until":"{{promised}}"}""";
            yield return $$"""{"type":"span.repair","id":"{{span.Id}}","at":"{{repaired}}"}""";
        }
    }
}
