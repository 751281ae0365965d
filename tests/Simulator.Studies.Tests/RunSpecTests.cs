namespace Simulator.Studies.Tests;

public class RunSpecTests
{
    [Fact]
    public void A_run_crosses_the_broker_unchanged()
    {
        var options = new PlanningOptions { Settings = new PlanningOptions().Settings.Add("stall", "5") };
        var sent = new RunSpec(RunKind.Replay, "{}", options)
        {
            Recipe = new DemandRecipe { Overlap = 0.1, Lightpaths = new(4.6, 4.6), Period = TimeSpan.FromDays(400) },
            Feed = new() { Lead = null },
            Traffic = new Traffic(0.5) { Lead = TimeSpan.FromMinutes(90) },
        };

        var read = RunSpec.Read(sent.Write());

        Assert.Equal(sent.Recipe, read.Recipe);
        Assert.Equal(sent.Feed, read.Feed);
        Assert.Equal(sent.Traffic, read.Traffic);
        Assert.Equal("5", read.Options.Settings["stall"]);
    }
}
