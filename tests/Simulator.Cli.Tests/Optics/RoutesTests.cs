using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

public sealed partial class RoutesTests : IDisposable
{
    private const string Chain = """
        {"modes": [{"id": "400G", "gbps": 400, "slots": 6, "maxKm": 500}, {"id": "100G", "gbps": 100, "slots": 3, "maxKm": 1000}],
         "nodes": [{"id": "A"}, {"id": "B", "regenerates": true}, {"id": "C"}, {"id": "D"}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 400}, {"id": "B-C", "a": "B", "b": "C", "km": 700},
                   {"id": "C-D", "a": "C", "b": "D", "km": 600}]}
        """;

    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task A_network_without_modes_has_its_routes_listed_by_length()
    {
        var run = await Sldsim.Run("routes", square.Network, "A", "C");

        Assert.Equal(
            "From  A\nTo    C\n\nRoute  km  Hops  Nodes\n1      20  2     A > B > C\n2      25  2     A > D > C\n",
            run.Out);
    }

    [Fact]
    public async Task Terms_steer_the_list_and_protection_adds_backups()
    {
        var protectedRun =
            await Sldsim.Run("routes", square.Network, "A", "C", "--protection", "dedicated", "--paths", "1", "--json");
        var steered = await Sldsim.Run("routes", square.Network, "A", "C", "--avoid", "B", "--json");

        Assert.Equal(
            ["A", "D", "C"],
            Texts(Assert.Single(protectedRun.Json["routes"]!.AsArray())!["backup"]!["nodes"]));
        Assert.Equal(["D-A", "C-D"], Texts(Assert.Single(steered.Json["routes"]!.AsArray())!["route"]));
    }

    [Fact]
    public async Task Each_segment_has_its_own_mode_and_slots()
    {
        var run =
            await Sldsim.Run("routes", square.Folder.Write("chain.json", Chain), "A", "C", "--gbps", "400", "--json");

        var route = Assert.Single(run.Json["routes"]!.AsArray())!;
        var segments = route["segments"]!.AsArray()
            .Select(each => ((string)each!["mode"]!, (int)each["carrierCount"]!, (int)each["slots"]!));
        Assert.Equal([("400G", 1, 6), ("100G", 4, 12)], segments);
        Assert.Equal(["B"], Texts(route["regenerators"]));
        Assert.Null(route["gsnr"]);
    }

    [Fact]
    public async Task With_no_usable_route_it_shows_the_nearest_and_where_a_regenerator_would_help()
    {
        var run = await Sldsim.Run("routes", square.Folder.Write("chain.json", Chain), "A", "D", "--json");

        Assert.Empty(run.Json["routes"]!.AsArray());
        Assert.Equal(("too-far", 1700), ((string)run.Json["reason"]!, (int)run.Json["nearest"]!["km"]!));
        Assert.EndsWith("A regenerator at 'C' would help.", (string)run.Json["message"]!);
    }

    [Theory]
    [InlineData("A C", "A regenerator at 'B' would help, on another route of 1200 km.")]
    [InlineData("A C --avoid B", "No regenerator would help: span 'A-C' alone is too far.")]
    [InlineData("A C --reach 1150", "No regenerator would help: span 'A-C' alone is too far.")]
    [InlineData("A D --reach 1500", "over the limit of 1500 km. A regenerator at 'B' would help, on another route of 1200 km.")]
    public async Task A_regenerator_may_help_on_another_route_than_the_shortest(string question, string advice)
    {
        var network = square.Folder.Write("detours.json", """
            {"modes": [{"id": "100G", "gbps": 100, "slots": 3, "maxKm": 1000}],
             "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}, {"id": "E", "regenerates": true}],
             "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 600}, {"id": "B-C", "a": "B", "b": "C", "km": 600},
                       {"id": "A-C", "a": "A", "b": "C", "km": 1100}, {"id": "B-D", "a": "B", "b": "D", "km": 600},
                       {"id": "A-E", "a": "A", "b": "E", "km": 900}, {"id": "E-D", "a": "E", "b": "D", "km": 900}]}
            """);

        var run = await Sldsim.Run(["routes", network, .. question.Split(' '), "--json"]);

        Assert.EndsWith(advice, (string)run.Json["message"]!);
    }

    [Fact]
    public async Task A_route_that_is_too_noisy_is_told_with_its_gsnr_and_what_the_mode_needs()
    {
        using var files = new GnpyFiles();

        var run = await files.Routes("A", "B", "--via", "C", "--mode", "fast", "--json");

        Assert.EndsWith(
            "is 200 km, with a GSNR of 25.08 dB, and the mode, 'fast', needs 26.0 dB with its margin. "
                + "A regenerator at 'C' would help.",
            (string)run.Json["message"]!);
        Assert.Equal([11.08, -0.92], run.Json["nearest"]!["modes"]!.AsArray().Select(mode => (double)mode!["margin"]!));
    }

    [Theory]
    [InlineData("A E", "There is no node 'E'.")]
    [InlineData("A A", "source and destination are both 'A'.")]
    [InlineData("A B --mode 800G", "mode names '800G', which is no mode.")]
    [InlineData("A B --gbps 1e8", "gbps must be above 0 and at most")]
    public async Task A_question_that_makes_no_sense_gets_exit_2(string question, string message)
    {
        var run = await Sldsim.Run(["routes", square.Folder.Write("chain.json", Chain), .. question.Split(' ')]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task The_example_in_the_manual_prints_what_the_manual_says()
    {
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "optics.md"));
        var section = page[page.IndexOf("## Signal quality", StringComparison.Ordinal)..];
        var examples = Example().Matches(section).Select(example => example.Groups[1].Value).ToList();

        var run =
            await Sldsim.Run("routes", square.Folder.Write("line.json", examples[0]), "Paris", "Nice", "--gbps", "400");

        Assert.Equal(examples[1], run.Out + run.Error);
    }

    private static IEnumerable<string> Texts(JsonNode? list) => list!.AsArray().Select(item => (string)item!);

    [GeneratedRegex("```(?:json|text)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
