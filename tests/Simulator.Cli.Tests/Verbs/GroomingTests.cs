namespace Simulator.Cli.Tests;

public sealed class GroomingTests : IDisposable
{
    private const string Sound = """
        {"objective": "ports", "conversion": "full", "bandSize": 4, "cost": {"ports": 25},
         "circuits": [{"demand": "d1", "lightpaths": 2, "route": ["A-B", "B-C"], "bandGroups": ["g1", "g2"]},
                      {"demand": "d2", "lightpaths": 1, "route": ["A-B"], "bandGroups": ["g1"]},
                      {"demand": "d3", "lightpaths": 2, "route": ["B-C"], "bandGroups": ["g2"]}],
         "bandGroups": [{"id": "g1", "source": "A", "route": ["A-B"], "bands": 1,
                         "setUp": "2030-01-07T08:00:00Z", "tearDown": "2030-01-07T12:00:00Z"},
                        {"id": "g2", "source": "B", "route": ["B-C"], "bands": 1,
                         "setUp": "2030-01-07T07:00:00Z", "tearDown": "2030-01-07T12:00:00Z"}]}
        """;

    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task Kuris_example_costs_161_and_auto_finds_no_worse()
    {
        string[] example = [Folders.Shared("data/examples/kuri-7.json"), Folders.Shared("data/examples/kuri-7.csv")];
        var kurisPlan = Folders.Shared("data/examples/kuri-7.plan.json");

        var verified = await Sldsim.Run(["verify", .. example, kurisPlan, "--json"]);
        var planned = await Sldsim.Run(["plan", .. example, "--objective", "ports", "--band-size", "4", "--json"]);

        Assert.Equal((0, 161), (verified.Exit, (double)verified.Json["cost"]!["ports"]!));
        Assert.InRange((double)planned.Json["cost"]!["ports"]!, (double)planned.Json["bound"]!, 161);
    }

    [Fact]
    public async Task The_summary_gives_each_nodes_ports_and_the_cost_without_bands_and_the_plan_verifies()
    {
        string[] bands = ["--band-size", "4", "--band-cost", "10,0.5,1"];

        var run = await square.RunPlan(["--objective", "ports", "--algorithm", "auto", "--json", .. bands]);
        var verified = await square.RunVerify("--json");

        var firstNode = run.Json["nodes"]![0]!;
        Assert.Equal("""{"node":"A","wavelengthPorts":7,"bandPorts":2,"cost":18}""", firstNode.ToJsonString());
        Assert.Equal(15, (double)run.Json["withoutBands"]!);
        Assert.Equal(run.Json["cost"]!.ToJsonString(), verified.Json["cost"]!.ToJsonString());
        Assert.Equal(0, verified.Exit);
    }

    [Fact]
    public async Task Under_Kuris_count_a_summary_and_a_study_give_that_beside_the_true_cost()
    {
        var network = square.Folder.Write("fork.csv", "a,b,km\nA,B,100\nA,C,100\n");
        var demands = square.Folder.Write("in-turn.csv", """
            source,destination,lightpaths,setUp,tearDown
            A,B,4,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z
            A,C,4,2030-01-07T09:00:00Z,2030-01-07T10:00:00Z
            """);
        var study = square.Folder.Write("study.json", """
            {"experiments": [{"name": "x", "show": [{"name": "cost", "measure": ["ports", "counted", "band-add-drop"]}], "with": {
              "network": "fork.csv", "demands": "in-turn.csv", "objective": "ports", "band-size": 4,
              "algorithm": "tabu", "set": {"lasting-groups": 1}}}]}
            """);
        var options = "--objective ports --band-size 4 --algorithm tabu --set lasting-groups=1 --json".Split(' ');

        var planned = await Sldsim.Run(["plan", network, demands, .. options]);
        await Sldsim.Run("study", study, "--out", square.Folder["out"]);

        // B and C have 10 ports each. A has 11 where its two groups take turns, and 16 where they do not.
        Assert.Equal((31, 36), ((double)planned.Json["cost"]!["ports"]!, (double)planned.Json["counted"]!));
        var lines = File.ReadAllLines(Path.Combine(square.Folder["out"], "x.runs.csv"));
        var run = lines[0].Split(',').Zip(lines[1].Split(',')).ToDictionary();
        Assert.Equal(("31", "36", "4"), (run["ports"], run["counted"], run["band-add-drop"]));
    }

    [Theory]
    [InlineData("\"ports\": 25", "\"ports\": 24", "The plan states ports 24, and has 25.")]
    [InlineData("\"bandSize\": 4", "\"bandSize\": 2", "Band group 'g1' has 1 band, and its riders need 3 wavelengths.")]
    [InlineData("T07:00", "T09:00", "Demand 'd1' rides band group 'g2', which is not up for all of its window.")]
    [InlineData("[\"g1\", \"g2\"]", "[\"g1\"]", "do not cover its route")]
    [InlineData("[\"g1\", \"g2\"]", "[\"g2\", \"g1\"]", "does not follow that part of its route")]
    [InlineData("[\"g1\", \"g2\"]", "[\"g1\", \"g9\"]", "names the unknown band group 'g9'")]
    [InlineData("\"id\": \"g2\"", "\"id\": \"g1\"", "Band group 'g1' stands twice.")]
    [InlineData("\"source\": \"B\"", "\"source\": \"D\"", "do not form a route from 'D'")]
    [InlineData("\"bands\": 1", "\"bands\": 2", "needs 2 bands and has room for 1")]
    public async Task Verify_finds_a_broken_rule_of_band_groups(string right, string wrong, string fault)
    {
        File.WriteAllText(square.Plan, Sound);
        Assert.Equal(0, (await square.RunVerify("--wavelengths", "7")).Exit);
        File.WriteAllText(square.Plan, Sound.Replace(right, wrong));

        var run = await square.RunVerify("--wavelengths", "7");

        Assert.Equal(1, run.Exit);
        Assert.Contains(fault, run.Out);
    }

    [Theory]
    [InlineData("--objective ports --band-size 0", "--band-size")]
    [InlineData("--objective ports --band-size 9 --wavelengths 8", "--band-size")]
    [InlineData("--objective ports --wavelength-cost 1,2", "--wavelength-cost")]
    [InlineData("--objective ports --wavelength-cost 0,-1,1", "--wavelength-cost")]
    [InlineData("--objective ports --band-size 4 --band-cost 0,1,NaN", "--band-cost")]
    [InlineData("--objective ports --band-cost 0,1,1", "--band-cost needs bands")]
    [InlineData("--wavelength-cost 0,1,1", "needs --objective ports")]
    [InlineData("--objective ports --band-size 4 --conversion none", "need --conversion full")]
    public async Task Options_that_have_no_meaning_get_exit_2_and_the_reason(string options, string reason)
    {
        var run = await square.RunPlan(options.Split(' '));

        Assert.Equal((2, false), (run.Exit, File.Exists(square.Plan)));
        Assert.Contains(reason, run.Error);
    }

    [Fact]
    public async Task A_duplex_demand_with_bands_gets_exit_2()
    {
        square.Folder.Write("demands.csv", "id,source,destination,lightpaths,duplex\nd1,A,B,1,true\n");

        var run = await square.RunPlan("--objective", "ports", "--band-size", "4");

        Assert.Equal(2, run.Exit);
        Assert.Contains("'d1' is duplex", run.Error);
    }
}
