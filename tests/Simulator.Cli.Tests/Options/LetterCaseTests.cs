namespace Simulator.Cli.Tests;

/// <summary>A table or a command line may name a node in another letter case, where only one node fits.</summary>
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

    [Fact]
    public async Task Routes_takes_another_case_with_a_note()
    {
        var network = folder.Write("network.csv", "a,b,km\nParis,Lyon,1\nLyon,Metz,1\nParis,Metz,5");

        var run = await Sldsim.Run("routes", network, "paris", "Metz", "--avoid", "LYON", "--json");

        Assert.Equal(5, (int)Assert.Single(run.Json["routes"]!.AsArray())!["km"]!);
        Assert.StartsWith("Note: 'paris' was taken for the node 'Paris'.", run.Error);
    }

    [Fact]
    public async Task So_do_the_verbs_that_talk_to_a_daemon()
    {
        await using var daemon = await GuardedDaemon.Start();

        var booked = await daemon.Run("book a b --id x --for 1h --via c", "acme");
        var listed = await daemon.Run("list --node c --json");
        var failed = await daemon.Run("fail node b c");
        var repaired = await daemon.Run("repair node b");

        Assert.Contains("over A-C, C-B", booked.Out);
        Assert.Single(listed.Json["demands"]!.AsArray());
        Assert.Equal((0, 0), (failed.Exit, repaired.Exit));
        Assert.Equal("C", Assert.Single(daemon.Host.Api.State.Conditions.Failures).Id);
    }

    [Fact]
    public async Task A_span_to_avoid_is_not_taken_for_a_node_that_is_spelt_like_it()
    {
        await using var daemon = await GuardedDaemon.Start();
        await daemon.Run($"feed {folder.Write("add.jsonl", """{"type":"node.add","id":"a-b"}""")}");

        var booked = await daemon.Run("book A B --id x --for 1h --avoid A-B");

        Assert.True(daemon.Host.Api.State.Network.HasNode("a-b"));
        Assert.Contains("over A-C, C-B", booked.Out);
    }
}
