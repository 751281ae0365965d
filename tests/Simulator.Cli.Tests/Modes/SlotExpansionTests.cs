using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

public sealed class SlotExpansionTests : IDisposable
{
    private readonly Ring ring = new();

    private string Expanded => ring.Folder["expanded.json"];

    public void Dispose() => ring.Dispose();

    [Fact]
    public async Task Rates_grow_and_each_segment_gets_the_slots_that_it_lacks()
    {
        var grown = ring.Folder["grown.csv"];

        var answer = await Expand("--growth", "2.5", "--paths", "1", "--wavelength-step", "2", "--out-demands", grown);
        var replay = await Sldsim.Run("replay", Expanded, grown, "--paths", "1", "--algorithm", "first-fit", "--json");

        // On A-B, 1,000 and 625 Gbit/s take three carriers of 400G and two. On B-C the first takes ten of 100G.
        Assert.Equal(["A-B 6 30", "B-C 6 30"], AdditionsIn(answer));
        Assert.Equal((650, 1625), ((double)answer["gbpsBefore"]!, (double)answer["gbps"]!));
        Assert.Equal(1000, (int)answer["rejectedBefore"]!);
        Assert.Equal((2, 30 + 30 + 12), ((int)replay.Json["accepted"]!, (int)replay.Json["cost"]!["channels"]!));
        Assert.Equal(191.3, (double)JsonNode.Parse(File.ReadAllText(Expanded))!["grid"]!["startThz"]!);
    }

    [Fact]
    public async Task A_candidate_is_built_where_its_better_mode_saves_more_slots_than_it_costs()
    {
        var candidates = ring.Folder.Write("candidates.csv", "id,a,b,km,cost\nshort,A,C,450,50\nlong,A,C,2000,1");

        var answer = await Expand("--growth", "2.5", "--paths", "1", "--candidates", candidates);

        Assert.Equal(["short 0 24"], AdditionsIn(answer));
    }

    [Fact]
    public async Task Changes_grow_too_and_lightpaths_grow_as_the_rate_that_they_stand_for()
    {
        var more = ring.Folder.Write("more.jsonl", """
            {"type":"demand.submit","id":"z","source":"C","destination":"D","tearDown":"2030-01-08T00:00:00Z"}
            """);

        await Expand(more, ring.Faster, "--growth", "1.1", "--out-demands", ring.Folder["grown.jsonl"]);

        var commands = File.ReadLines(ring.Folder["grown.jsonl"]).Select(line => JsonNode.Parse(line)!);
        Assert.Equal(
            ["x 440", "y 275", "y 385", "z 110"],
            commands.Select(each => $"{each["id"]} {each["gbps"]}").Order());
    }

    [Fact]
    public async Task A_growth_beyond_what_a_demand_may_ask_for_is_refused()
    {
        File.WriteAllText(ring.Demands, File.ReadAllText(ring.Demands).Replace(",400,", ",300000,"));

        var run = await ring.Run("expand", "--growth", "2");

        Assert.Equal(2, run.Exit);
        Assert.Contains("demand 'x' would ask for too much", run.Error);
    }

    [Fact]
    public async Task Without_modes_a_table_of_rates_grows_in_lightpaths_alone()
    {
        using var square = new Square();
        var grown = ring.Folder["grown.csv"];

        var run = await Sldsim.Run(
            "expand", square.Network, ring.Demands,
            "--wavelengths", "4", "--growth", "2", "--out-demands", grown, "--json");

        Assert.Equal((0, 14), (run.Exit, (int)run.Json["lightpaths"]!));
        Assert.DoesNotContain("gbps", File.ReadAllText(grown));
    }

    private static IEnumerable<string> AdditionsIn(JsonNode answer) =>
        answer["additions"]!.AsArray().Select(each => $"{each!["span"]} {each["slotsAdded"]} {each["slots"]}").Order();

    private async Task<JsonNode> Expand(params string[] more)
    {
        var run = await ring.Run("expand", [.. more, "--out-network", Expanded, "--json"]);
        Assert.True(run.Exit == 0, run.Error + run.Out);
        return run.Json;
    }
}
