using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Simulator.EndToEnd.Tests;

public sealed partial class InstallTests(Installation installed) : ProcessTest
{
    /// <summary>The shortest route from A to B has two hops, and the longer one has one.</summary>
    private string Network => Folder.Write("network.csv", "a,b,km\nA,C,1\nC,B,1\nA,B,5\n");

    private string Demands => Folder.Write("demands.csv", """
        source,destination,setUp,tearDown
        A,B,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z
        """);

    private string[] ByName => ["--plugin", installed.Plugin, "--algorithm", "fewest-hops"];

    [Fact]
    public void The_installed_tool_runs_the_demo()
    {
        var demo = Run("demo", "--exit", "--clock", "1000000x", "--urls", $"http://127.0.0.1:{Loopback.FreePort()}");

        Assert.Contains("Accepted", demo.Succeed().Out);
    }

    [Fact]
    public void It_finds_its_solver()
    {
        var summary = JsonNode.Parse(Run("plan", Network, Demands, "--algorithm", "exact", "--json").Succeed().Out)!;

        Assert.Equal((1, 1), ((int)summary["cost"]!["channels"]!, (int)summary["bound"]!));
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public void An_algorithm_that_was_built_against_the_packages_runs_by_name(string verb)
    {
        Run([verb, Network, Demands, .. ByName, "--out", Folder["plan.json"]]).Succeed();

        var plan = JsonNode.Parse(File.ReadAllText(Folder["plan.json"]))!;
        Assert.Equal("fewest-hops", (string?)plan["options"]!["algorithm"]);
        Assert.Equal("""["A-B"]""", plan["circuits"]![0]!["route"]!.ToJsonString());
    }

    [Fact]
    public async Task The_daemon_re_plans_with_it()
    {
        var daemon = await Serve(ManualOn(Network, ByName), start => start.FileName = installed.Tool);
        await daemon.Post("""{"type":"span.fail","id":"A-B"}""");
        await daemon.Post("""
            {"type":"demand.submit","id":"x","source":"A","destination":"B",
             "setUp":"2030-01-07T08:00:00Z","tearDown":"2030-01-07T09:00:00Z"}
            """);
        await daemon.Post("""{"type":"span.repair","id":"A-B"}""");

        Assert.Contains("plan.improved", (await daemon.Post("""{"type":"plan.optimize"}""")).Body);
    }

    [Fact]
    public void A_study_runs_it()
    {
        var study = Folder.Write("own.json", """
            {"with": {"network": "nsfnet", "count": 10, "algorithm": "fewest-hops"},
             "experiments": [{"name": "own", "vary": {"paths": [1, 2]}, "seeds": 1,
                              "show": [{"name": "cost", "measure": "channels"}]}]}
            """);

        Assert.Equal(2, Run("study", study).ExitCode);
        Run("study", study, "--plugin", installed.Plugin).Succeed();
    }

    [Fact]
    public async Task It_serves_the_dashboard_with_all_that_the_page_loads()
    {
        var daemon = await Serve(Manual(), UseInstalledTool);

        string[] assets = [.. Asset().Matches(await daemon.Get("/")).Select(match => match.Groups[1].Value)];

        Assert.Contains(assets, asset => asset.Contains("blazor", StringComparison.Ordinal));
        foreach (var asset in assets)
            Assert.NotEmpty(await daemon.Get(asset));
    }

    [Fact]
    public void A_plugin_that_is_no_assembly_is_refused()
    {
        var run = Run("plan", Network, Demands, "--plugin", Demands);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("cannot be loaded", run.Error);
    }

    [GeneratedRegex(@"(?:src|href)=""([^""]+\.(?:js|css)[^""]*)""")]
    private static partial Regex Asset();

    private Child Run(params string[] arguments)
    {
        var start = Executable.With(arguments);
        UseInstalledTool(start);
        return new Child(start).Finish();
    }

    /// <summary>From a folder that holds nothing of the checkout.</summary>
    private void UseInstalledTool(ProcessStartInfo start)
    {
        start.FileName = installed.Tool;
        start.WorkingDirectory = Folder.Root;
    }
}
