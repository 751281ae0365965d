namespace Simulator.Cli.Tests;

public sealed class VerifyTests : IDisposable
{
    private const string Sound = """
        {"objective": "channels", "conversion": "none", "options": {"paths": 2}, "bound": 5, "cost": {"channels": 5},
         "circuits": [{"demand": "d1", "lightpaths": 2, "route": ["A-B", "B-C"], "wavelengths": [0, 1]},
                      {"demand": "d2", "lightpaths": 1, "route": ["A-B"], "wavelengths": [2]},
                      {"demand": "d3", "lightpaths": 2, "route": ["B-C"], "wavelengths": [1, 0]}]}
        """;

    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task A_sound_plan_passes_and_says_what_each_failure_would_lose()
    {
        var run = await Verify(Sound, "--json");

        Assert.Equal((0, true), (run.Exit, (bool)run.Json["valid"]!));
        Assert.Equal(
            """[{"span":"B-C","lightpaths":4,"lost":["d1","d3"]},{"span":"A-B","lightpaths":3,"lost":["d1","d2"]}]""",
            run.Json["failures"]!.ToJsonString());
    }

    [Theory]
    [InlineData("\"channels\": 5", "\"channels\": 4", "The plan states channels 4, and has 5.")]
    [InlineData("\"channels\": 5", "\"working\": 5", "does not state its cost in channels")]
    [InlineData("\"bound\": 5", "\"bound\": 6", "a lower bound of 6, above its own cost of 5")]
    [InlineData("[2]", "[1]", "has both 'd1' and 'd2' on wavelength 1")]
    [InlineData("\"d2\"", "\"d9\"", "Demand 'd2' is neither carried nor rejected.")]
    [InlineData("\"d2\"", "\"d1\"", "Demand 'd1' stands twice in the plan.")]
    [InlineData("\"lightpaths\": 1", "\"lightpaths\": 3", "asks for 1 lightpath, and the plan carries 3")]
    [InlineData("[\"B-C\"]", "[\"B-X\"]", "names the unknown span 'B-X'")]
    [InlineData("[\"B-C\"]", "[\"C-D\"]", "do not join up from 'B'")]
    [InlineData("[\"B-C\"]", "[\"A-B\"]", "does not lead from 'B' to 'C'")]
    [InlineData("\"paths\": 2", "\"wavelengths\": 2", "needs 3 wavelengths and has 2")]
    [InlineData("\"paths\": 2", "\"reach\": 15", "is 20 km long, and may be 15")]
    [InlineData(
        "\"paths\": 2",
        "\"protection\": \"shared\"",
        "Demand 'd1' is protected, and would be lost if span 'A-B' failed.")]
    public async Task A_broken_rule_gets_exit_1(string right, string wrong, string fault)
    {
        var run = await Verify(Sound.Replace(right, wrong), "--json");

        Assert.Equal(1, run.Exit);
        Assert.Contains(run.Json["faults"]!.AsArray(), each => ((string)each!).Contains(fault));
    }

    [Fact]
    public async Task A_route_must_be_among_the_shortest_that_the_options_allow()
    {
        var detour = Sound
            .Replace("[\"A-B\", \"B-C\"]", "[\"D-A\", \"C-D\"]")
            .Replace("\"channels\": 5", "\"channels\": 7");

        var asStated = await Verify(detour);
        var withOnePath = await Verify(detour, "--paths", "1");

        Assert.Equal(0, asStated.Exit);
        Assert.Contains("Demand 'd1': its route is not among the 1 shortest.", withOnePath.Out);
    }

    [Fact]
    public async Task A_protected_plan_survives_every_span_but_not_a_risk_that_it_did_not_know()
    {
        await square.RunPlan("--protection", "shared");
        Assert.Contains("none would lose a demand", (await square.RunVerify()).Out);

        var overOneBridge = File.ReadAllText(square.Network).Replace("\"km\"", "\"risks\":[\"bridge\"],\"km\"");
        File.WriteAllText(square.Network, overOneBridge);
        var run = await square.RunVerify();

        Assert.Equal(1, run.Exit);
        Assert.Contains("Demand 'd2' is protected, and would be lost if risk 'bridge' failed.", run.Out);
    }

    [Fact]
    public async Task A_daemons_plan_gives_its_own_windows_and_leaves_out_what_was_cancelled()
    {
        var run = await Verify("""
            {"objective": "channels", "conversion": "full", "cost": {"channels": 4}, "circuits": [
              {"demand": "d1", "lightpaths": 2, "route": ["A-B", "B-C"],
               "setUp": "2030-01-07T08:00:00Z", "tearDown": "2030-01-07T09:00:00Z"},
              {"demand": "d2", "lightpaths": 1, "route": ["A-B"],
               "setUp": "2030-01-07T09:00:00Z", "tearDown": "2030-01-07T12:00:00Z"}]}
            """);

        Assert.Equal(0, run.Exit);
        Assert.Contains("such as 'd3'", run.Error);
    }

    private Task<Sldsim> Verify(string plan, params string[] options)
    {
        File.WriteAllText(square.Plan, plan);
        return square.RunVerify(options);
    }
}
