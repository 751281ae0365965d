using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

/// <summary>The plan of a replay, checked against what the replay was given.</summary>
public sealed class VerifyReplayTests : IDisposable
{
    private const string Noon = """ "at":"2030-01-07T12:00:00Z" """;
    private const string Longer = $$"""{"type":"demand.change","id":"x","tearDown":"2030-01-07T23:00:00Z",{{Noon}}}""";
    private const string Larger = $$"""{"type":"demand.change","id":"x","lightpaths":3,{{Noon}}}""";
    private const string Avoiding = $$"""{"type":"demand.change","id":"x","avoid":["A-B"],"duplex":true,{{Noon}}}""";
    private const string Removal = $$"""{"type":"span.remove","id":"A-B",{{Noon}}}""";
    private const string Narrowing = $$"""{"type":"span.change","id":"A-B","wavelengths":1,{{Noon}}}""";

    private const string Widening = $$"""
        {"type":"span.change","id":"A-B","wavelengths":16,{{Noon}}}
        {"type":"demand.change","id":"x","lightpaths":9,{{Noon}}}
        """;

    private const string Addition = $$"""
        {"type":"span.add","id":"new","a":"A","b":"B","km":50,{{Noon}}}
        {"type":"span.fail","id":"A-B",{{Noon}}}
        """;

    private const string Reuse = $$"""
        {{Removal}}
        {"type":"span.add","id":"A-B","a":"B","b":"C","km":50,"at":"2030-01-07T13:00:00Z"}
        """;

    private readonly ScratchFolder folder = new();
    private readonly string network;
    private readonly string demands;

    public VerifyReplayTests()
    {
        network = folder.Write("network.json", """
            {"wavelengths": 4, "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}], "spans": [
              {"id": "A-B", "a": "A", "b": "B", "km": 100},
              {"id": "B-C", "a": "B", "b": "C", "km": 100},
              {"id": "A-C", "a": "A", "b": "C", "km": 100}]}
            """);
        demands = folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown,duration
            x,A,B,2,2030-01-07T08:00:00Z,2030-01-07T18:00:00Z,
            sliding,C,A,1,2030-01-07T07:00:00Z,2030-01-07T20:00:00Z,3h
            """);
    }

    private string Plan => folder["plan.json"];

    private string Commands => folder["commands.jsonl"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Longer)]
    [InlineData(Larger)]
    [InlineData(Avoiding)]
    [InlineData(Removal)]
    [InlineData(Narrowing)]
    [InlineData(Widening)]
    [InlineData(Addition)]
    [InlineData(Reuse)]
    public async Task Whatever_was_changed_verify_and_compare_give_the_figures_of_the_replay(string commands)
    {
        var replayed = await Replay(commands, "--report", folder["report.html"]);

        var verified = await Verify();
        var compared = await Sldsim.Run("compare", Plan, Plan, "--json");

        Assert.Empty(verified.Json["faults"]!.AsArray());
        Assert.DoesNotContain("only part", verified.Error);
        Assert.Equal((int)replayed["cost"]!["channels"]!, (int)verified.Json["cost"]!["channels"]!);
        Assert.Equal(replayed["stretch"]!.ToJsonString(), verified.Json["stretch"]!.ToJsonString());
        Assert.Contains(replayed["stretch"]!.ToJsonString(), compared.Json.ToJsonString());
    }

    [Fact]
    public async Task A_span_keeps_its_peak_when_its_id_goes_to_another()
    {
        await Replay(Reuse, "--out-links", folder["links.csv"]);

        var rows = File.ReadAllLines(folder["links.csv"]);

        Assert.Contains("A-B,A,B,100,2,2,0,2,0", rows);
        Assert.Contains("A-B,B,C,50,0,0,0,0,4", rows);
    }

    [Theory]
    [InlineData(Widening, "\"wavelengths\":16", "\"wavelengths\":8", "needs 9 wavelengths and has 8")]
    [InlineData(Widening, "\"at\":\"2030-01-07T12", "\"at\":\"2030-01-07T13", "needs 9 wavelengths and has 4")]
    [InlineData(Removal, "\"at\":\"2030-01-07T12", "\"at\":\"2030-01-07T11", "names the unknown span 'A-B'")]
    [InlineData(Larger, "\"changed\":true", "\"changed\":false", "asks for 2 lightpaths, and the plan carries 3")]
    [InlineData(Avoiding, "\"avoid\":[\"A-B\"]", "\"avoid\":[\"C\"]", "does not avoid 'C'")]
    public async Task A_spell_must_suit_the_network_and_the_terms_of_its_time(
        string commands, string right, string wrong, string fault)
    {
        await Replay(commands);
        File.WriteAllText(Plan, File.ReadAllText(Plan).Replace(right, wrong));

        var run = await Verify();

        Assert.Equal(1, run.Exit);
        Assert.Single(run.Json["faults"]!.AsArray(), each => ((string)each!).Contains(fault));
    }

    [Theory]
    [InlineData("\"km\":50", "\"km\":-1", "km must be between")]
    [InlineData("\"removedSpan\"", "\"other\"", "this needs 'span', 'node' or 'removedSpan'")]
    [InlineData("\"at\":\"2030-01-07T13", "\"at\":\"2030-01-07T01", "this comes before the change above it")]
    public async Task A_bad_change_to_the_network_gets_exit_2(string right, string wrong, string cause)
    {
        await Replay(Reuse);
        File.WriteAllText(Plan, File.ReadAllText(Plan).Replace(right, wrong));

        var run = await Verify();

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task It_takes_the_inputs_and_options_that_made_the_demands_and_says_so_without_them()
    {
        string[] feeding = ["--repeat", "2", "--id-prefix", "p-", "--shift", "2031-03-03T00:00:00Z"];
        const string Submit = $$"""
            {"type":"demand.submit","id":"y","source":"B","destination":"C","tearDown":"2030-01-07T13:00:00Z",{{Noon}}}
            """;
        await Replay(Submit, feeding);

        var without = await Verify(feeding);
        var with = await Verify(["--input", Commands, .. feeding]);

        Assert.Contains(
            "The plan names the demand 'y~2', which was not asked for.",
            without.Json["faults"]!.AsArray().Select(each => (string?)each));
        Assert.Contains("--input", without.Error);
        Assert.Equal((0, 6), (with.Exit, (int)with.Json["carried"]!));
    }

    [Fact]
    public async Task A_run_that_carried_nothing_is_still_known_for_a_run()
    {
        await Replay("""
            {"type":"demand.cancel","id":"x","at":"2030-01-07T01:00:00Z"}
            {"type":"demand.cancel","id":"sliding","at":"2030-01-07T01:00:00Z"}
            """);

        Assert.Equal(0, (await Verify()).Exit);
    }

    [Fact]
    public async Task The_plan_records_the_options_that_only_a_run_has()
    {
        await Replay(Longer);
        File.Move(Plan, folder["usual.json"]);
        await Replay(Longer, "--cost-period", "7d", "--freeze", "1h", "--drain", "30m");

        var compared = await Sldsim.Run("compare", folder["usual.json"], Plan, "--json");

        Assert.Equal(
            ["drain", "freeze", "costPeriod"],
            compared.Json["options"]!.AsObject().Select(option => option.Key));
    }

    private async Task<JsonNode> Replay(string commands, params string[] options)
    {
        File.WriteAllText(Commands, commands);
        return (await Sldsim.Run(["replay", network, demands, Commands, "--out", Plan, "--json", .. options])).Json;
    }

    private Task<Sldsim> Verify(params string[] options) =>
        Sldsim.Run(["verify", network, demands, Plan, "--json", .. options]);
}
