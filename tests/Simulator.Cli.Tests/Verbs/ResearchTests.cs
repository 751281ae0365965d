using System.Xml.Linq;

namespace Simulator.Cli.Tests;

public sealed class ResearchTests : IDisposable
{
    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task Generated_demands_and_failures_replay_together()
    {
        var demands = square.Folder["drawn.csv"];
        var cuts = square.Folder["cuts.jsonl"];
        var events = square.Folder["events.jsonl"];
        string[] generate = ["generate", square.Network, "--json"];
        string[] replay = ["replay", square.Network, demands, cuts, "--json"];

        var drawn = await Sldsim.Run([.. generate, "--count", "40", "--correlation", "0.8", "--out", demands]);
        await Sldsim.Run([.. generate, "--failures", "3", "--repair", "1m", "--out", cuts]);
        var replayed = await Sldsim.Run([.. replay, "--algorithm", "first-fit", "--events", events]);

        Assert.Equal(0.8, (double)drawn.Json["correlation"]!, 0.001);
        Assert.Equal((40, 0), ((int)replayed.Json["accepted"]!, (int)replayed.Json["refused"]!));
        Assert.Equal(3, File.ReadLines(events).Count(line => line.Contains("\"span.down\"")));
    }

    [Theory]
    [InlineData("generate nsfnet --correlation 1.5", "for 100 demands it runs from 0 to 1")]
    [InlineData("generate nsfnet --count 1 --overlap 0.5", "for 1 demand it runs from 0 to 0")]
    [InlineData("generate nsfnet --correlation 0.5 --overlap 0.5", "give one of them")]
    [InlineData("generate nsfnet --shape week --overlap 0.5", "need --shape day")]
    [InlineData("generate usa7 --pairs distinct", "at most 42 demands")]
    [InlineData("generate usa7 --lightpaths 5-2", "--lightpaths must be")]
    [InlineData("generate usa7 --failures 3 --count 3", "--count is for demands")]
    [InlineData("generate usa7 --failures 100 --repair 300d", "no span is left to cut")]
    [InlineData("simulate nsfnet --erlangs 100", "Give --wavelengths")]
    [InlineData("simulate usa7 --wavelengths 8 --erlangs 9 --duplex --objective ports --band-size 4", "band groups")]
    [InlineData("simulate nsfnet --wavelengths 8", "--erlangs is missing")]
    [InlineData("simulate nsfnet --wavelengths 8 --erlangs 9:1:1", "--erlangs must be")]
    [InlineData("simulate nsfnet --wavelengths 8 --erlangs 0.001 --requests 1e6", "outlast the calendar")]
    [InlineData("simulate nsfnet --wavelengths 8 --erlangs 9 --algorithm branch-and-bound", "for 'plan' alone")]
    public async Task What_cannot_be_done_is_refused_with_its_cause_and_nothing_is_written(string command, string cause)
    {
        var run = await Sldsim.Run([.. command.Split(' '), "--out", square.Folder["out"]]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(square.Folder["out"]));
    }

    [Fact]
    public async Task One_load_gives_its_blocking_and_interval_at_the_top_of_the_JSON()
    {
        var options = "--wavelengths 2 --erlangs 4 --requests 300 --replications 3 --duplex --json".Split(' ');

        var json = (await Sldsim.Run(["simulate", square.Network, .. options])).Json;

        const double Margin = 0.001;
        Assert.InRange((double)json["blocking"]!, (double)json["low"]! + Margin, (double)json["high"]! - Margin);
    }

    [Fact]
    public async Task A_packed_set_fits_its_network_and_nearly_fills_it()
    {
        var packed = square.Folder["packed.csv"];
        string[] generate =
            ["generate", "usa7", "--pairs=packed", "--shape=static", "--lightpaths=1", "--count=400", "--out", packed];

        var unlimited = await Sldsim.Run(generate);
        await Sldsim.Run([.. generate, "--wavelengths=2"]);

        var network = Studies.BuiltIn.ReadNetwork("usa7").WithWavelengths(2);
        var demands = Formats.DemandFile.ReadFixed(packed);
        var solution =
            Planning.Planner.Solve(network, demands, new PlanningOptions { Objective = Objective.Blocked, Paths = 10 });
        var channels = 2 * network.LinkCount;
        Assert.Contains("Give --wavelengths", unlimited.Error);
        Assert.Empty(solution.Rejections);
        Assert.InRange(solution.Circuits.Sum(circuit => circuit.Working.Route.Hops), 0.95 * channels, channels);
        Assert.True(demands.Count < 0.6 * channels, "Most demands are between neighbours, and pass no switch.");
    }

    [Fact]
    public async Task A_sweep_gives_a_rising_curve_as_a_table_and_a_plot()
    {
        var table = square.Folder["curve.csv"];
        var plot = square.Folder["curve.svg"];
        var sweep =
            "simulate nsfnet --wavelengths 8 --algorithm first-fit --erlangs 60:120:30 --requests 2000".Split(' ');

        var run = await Sldsim.Run([.. sweep, "--out", table, "--plot", plot, "--json"]);

        var blocking = run.Json["points"]!.AsArray().Select(point => (double)point!["blocking"]!).ToList();
        Assert.True(blocking is [var low, var middle, var high] && low < middle && middle < high);
        Assert.Equal(["erlangs", "60", "90", "120"], File.ReadLines(table).Select(line => line.Split(',')[0]));
        Assert.Contains("nsfnet, first-fit", XDocument.Load(plot).Root!.Value);
        Assert.Matches(
            @",sldsim \d[^,]*,network=nsfnet erlangs=60:120:30 requests=2000 algorithm=first-fit wavelengths=8$",
            File.ReadLines(table).Last());
    }
}
