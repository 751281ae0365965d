using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class PlanTests : IDisposable
{
    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task A_plan_is_written_and_summarised()
    {
        var run = await square.RunPlan();

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.StartsWith("""
            Carried          3 demands, 5 lightpaths
            Rejected         none
            Cost             5 channels
            Other costs      working 5, spare 0, congestion 3, wavelengths 3, blocked 0
            Shortest routes  5, so the plan saves 0.0%
            """, run.Out);
        Assert.Equal(["d1", "d2", "d3"], PlanFile.Read(square.Plan).Circuits.Select(circuit => circuit.Demand));
    }

    [Fact]
    public async Task The_baseline_is_of_shortest_routes_for_the_same_demands()
    {
        var json = (await square.RunPlan("--wavelengths", "2", "--json")).Json;

        // With two wavelengths d2 must go the long way round, over three links in place of one.
        Assert.Equal(7, (int)json["cost"]!["channels"]!);
        Assert.Equal(5, (int)json["baseline"]!);
        Assert.False((bool)json["baselineFits"]!);
    }

    [Fact]
    public async Task A_static_set_is_planned_all_at_once()
    {
        square.Folder.Write("demands.csv", "id,source,destination,lightpaths\nx,A,B,2\ny,A,B,3");

        Assert.Equal(5, (int)(await square.RunPlan("--json")).Json["cost"]!["congestion"]!);
    }

    [Fact]
    public async Task A_demand_that_cannot_be_carried_is_listed_and_the_rest_are_planned()
    {
        square.Folder.Write("demands.csv", "id,source,destination\n[red]x,A,Z\ny,A,B");
        string[] arguments = ["plan", square.Network, square.Demands, "--algorithm", "first-fit"];

        var run = await Sldsim.Run(arguments, onScreen: true, TestContext.Current.CancellationToken);

        Assert.Equal(0, run.Exit);
        Assert.Contains("1 demand: 1 unknown-node", run.Out);
        Assert.Contains("blocked 1", run.Out);
        Assert.Contains("[red]x", run.Out);
        Assert.Contains('│', run.Out);
    }

    [Fact]
    public async Task A_bad_table_gets_exit_2_and_nothing_is_written()
    {
        square.Folder.Write("demands.csv", "id,source,destination,lightpaths\nx,A,B,many");

        var run = await square.RunPlan();

        Assert.Equal(2, run.Exit);
        Assert.Equal($"{square.Demands}, line 2, lightpaths 'many': this is not a number.\n", run.Error);
        Assert.False(File.Exists(square.Plan));
    }

    [Fact]
    public async Task A_start_that_may_slide_is_left_to_the_engine()
    {
        square.Folder.Write("demands.csv", """
            id,source,destination,setUp,tearDown,duration,n
            x,A,B,2030-01-07T08:00Z,2030-01-07T20:00Z,2h,1
            """);

        var run = await square.RunPlan();

        Assert.Equal(2, run.Exit);
        Assert.Contains("line 2, duration 'PT2H': an offline plan needs fixed times", run.Error);
    }

    [Theory]
    [InlineData("--algorithm", "magic", "There is no algorithm 'magic'.")]
    [InlineData("--set", "list=4", "has no setting 'list'")]
    public async Task Options_that_the_planner_refuses_get_exit_2(string option, string value, string cause)
    {
        var run = await square.RunPlan(option, value);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task A_search_that_is_interrupted_still_writes_a_valid_plan()
    {
        string[] arguments =
            ["plan", square.Network, square.Demands, "--time-limit", "3600", "--out", square.Plan, "--json"];

        var run = await Sldsim.Run(arguments, onScreen: false, new CancellationToken(canceled: true));

        Assert.Equal((0, true, 3), (run.Exit, (bool)run.Json["interrupted"]!, (int)run.Json["carried"]!));
        Assert.Equal(0, (await square.RunVerify()).Exit);
    }
}
