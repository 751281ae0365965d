namespace Simulator.Cli.Tests;

/// <summary>A table may name a node in another letter case, where only one node fits.</summary>
public sealed class LetterCaseTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task Only_a_name_that_fits_two_nodes_is_unknown(string verb)
    {
        var network = folder.Write("network.csv", "a,b,km\nParis,Lyon,1\nLyon,Metz,1\nMetz,METZ,1");
        var demands = folder.Write("demands.csv", """
            id,source,destination,via,setUp,hours
            fits,PARIS,METZ,lyon,2030-01-07T08:00:00Z,1
            twice,Paris,metz,,2030-01-07T08:00:00Z,1
            """);

        var run = await Sldsim.Run(verb, network, demands, "--out", folder["plan.json"]);

        var plan = Formats.PlanFile.Read(folder["plan.json"]);
        Assert.Equal("fits", Assert.Single(plan.Circuits).Demand);
        Assert.Contains("another letter case were taken for the network's: 'PARIS' and 'lyon'", run.Error);
        Assert.Equal(0, (await Sldsim.Run("verify", network, demands, folder["plan.json"])).Exit);
    }
}
