using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

/// <summary>What the verbs count and say of a network with modes.</summary>
public sealed class SlotFigureTests : IDisposable
{
    private readonly Ring ring = new();

    private string Events => ring.Folder["events.jsonl"];

    public void Dispose() => ring.Dispose();

    [Fact]
    public async Task A_links_usage_is_in_the_slots_of_its_own_segment()
    {
        await ring.Run("replay", ring.Faster, "--events", Events);

        var usage = await Sldsim.Run("usage", ring.Network, Events, "--json");
        await Sldsim.Run(
            "usage", ring.Network, Events, "--out", ring.Folder["usage.csv"], "--report", ring.Folder["usage.html"]);

        Assert.Equal(
            ["A-B A: 12, 36, 21", "A-B B: 6, 24, 13", "B-C B: 12, 24, 8"],
            usage.Json["rows"]!.AsArray().Select(
                row => $"{row!["span"]} {row["from"]}: {row["peak"]}, {row["slotHours"]}, {row["lightpathHours"]}"));
        Assert.Equal("slots", (string?)usage.Json["linkUnit"]);
        var lines = File.ReadAllLines(ring.Folder["usage.csv"]);
        Assert.Equal("span,from,to,peak,mean,p95,lightpathHours,hours,slotHours,release,options", lines[0]);
        Assert.StartsWith("A-B,A,B,12,9,12,21,4,36,", lines[1]);
        Assert.Contains("Most slots lit at once", File.ReadAllText(ring.Folder["usage.html"]));
    }

    [Fact]
    public async Task Lightpath_hours_follow_a_change_of_rate_that_leaves_the_circuit_up()
    {
        const double Hours = 4 * 2 + 3 * 3 + 4 * 1;
        var replay = await ring.Run("replay", ring.Faster, "--events", Events, "--cost-period", "1d", "--json");

        var usage = (await Sldsim.Run("usage", ring.Network, Events, "--by", "day", "--json")).Json;
        var compared = (await Sldsim.Run("compare", Events, Events, "--json")).Json;

        Assert.Equal(2, File.ReadLines(Events).Count(line => line.Contains("circuit.up")));
        JsonNode?[] counts = [replay.Json["periods"]![0], usage["total"], usage["rows"]![0], compared["a"]];
        Assert.All(counts, count => Assert.Equal(Hours, (double)count!["lightpathHours"]!));
        Assert.Equal(7, (int)usage["rows"]![0]!["peak"]!);
    }

    [Theory]
    [InlineData("plan", "--out")]
    [InlineData("replay", "--out")]
    [InlineData("replay", "--events")]
    public async Task Compare_tells_apart_rates_that_take_the_same_lightpaths_and_slots(string verb, string output)
    {
        await ring.Run(verb, output, ring.Folder["a"]);
        File.WriteAllText(ring.Demands, File.ReadAllText(ring.Demands).Replace(",250,", ",260.5,"));
        await ring.Run(verb, output, ring.Folder["b"]);

        var compared = (await Sldsim.Run("compare", ring.Folder["a"], ring.Folder["b"], "--json")).Json;
        var shown = await Sldsim.Run("compare", ring.Folder["a"], ring.Folder["b"]);

        Assert.Equal((650, 660.5), ((double)compared["a"]!["gbps"]!, (double)compared["b"]!["gbps"]!));
        Assert.Equal("y", (string?)Assert.Single(compared["resized"]!.AsArray()));
        Assert.Matches(@"Cost: slots +30 +30", shown.Out);
        Assert.Matches(@"Cost: regenerators +4 +4", shown.Out);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task What_is_blocked_is_said_in_Gbps(string verb)
    {
        File.AppendAllText(ring.Demands, "\nbig,A,C,1500,,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z");

        var shown = await ring.Run(verb, "--objective", "blocked");
        var json = (await ring.Run(verb, "--objective", "blocked", "--json")).Json;

        Assert.Matches(@"Cost +1,500 Gbit/s blocked\nOther costs +slots 30,", shown.Out);
        Assert.Equal("Gbit/s", (string?)json["units"]!["blocked"]);
    }

    [Fact]
    public async Task Verify_gives_what_is_carried_and_what_a_cut_loses_in_Gbps()
    {
        await ring.Run("plan", "--out", ring.Folder["plan.json"]);

        var json = (await Sldsim.Run("verify", ring.Network, ring.Demands, ring.Folder["plan.json"], "--json")).Json;

        Assert.Equal(650, (double)json["gbps"]!);
        Assert.Equal(
            ["A-B 650", "B-C 400"],
            json["failures"]!.AsArray().Select(loss => $"{loss!["span"]} {loss["gbps"]}"));
    }

    [Fact]
    public async Task Generate_draws_rates_that_a_plan_carries_or_blocks()
    {
        var drawn = await Sldsim.Run(
            "generate", ring.Network, "--count", "3", "--gbps", "25-100", "--out", ring.Demands, "--json");

        var planned = await ring.Run("plan", "--json");

        Assert.InRange((double)drawn.Json["gbps"]!, 75, 299);
        Assert.Equal(
            (double)drawn.Json["gbps"]!,
            (double)planned.Json["gbps"]! + (int)planned.Json["cost"]!["blocked"]!);
    }

    [Theory]
    [InlineData("nsfnet --gbps 100", "needs a network with modes")]
    [InlineData("nsfnet-flex --gbps 100 --lightpaths 2", "give one of them")]
    [InlineData("nsfnet-flex --gbps 1-999999999", "--gbps must be above 0 and at most")]
    public async Task Generate_refuses_rates_that_it_cannot_draw(string arguments, string cause)
    {
        var run = await Sldsim.Run(["generate", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error);
    }
}
