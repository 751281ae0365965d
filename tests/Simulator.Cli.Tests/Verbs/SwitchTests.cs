using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>A star whose hub must send one band from A to B and another to C.</summary>
public sealed class SwitchTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public SwitchTests()
    {
        folder.Write("network.json", Given.Network("H-A H-B H-C H-D", wavelengths: 8));
        folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            x,A,B,4,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            y,A,C,4,2030-01-07T09:00:00Z,2030-01-07T12:00:00Z
            """);
    }

    private string Network => folder["network.json"];

    private string Built => folder["built.json"];

    private string Demands => folder["demands.csv"];

    private string Plan => folder["plan.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_summary_lists_each_switch_beside_wavelength_switches_everywhere()
    {
        var run = await Place("--port-cost", "10");

        Assert.Matches(@"All wavelength +640, so the plan saves 81\.[23]", run.Out);
        Assert.Matches(@"\nH +waveband +80 +320\n", run.Out);
        Assert.Equal(120, (double)(await Verify(Network)).Json["cost"]!["switches"]!);
    }

    [Theory]
    [InlineData("--seed=1", 2400)]
    [InlineData("--mixed-nodes", 2200)]
    public async Task The_placed_network_serves_its_plan_whole(string option, double cost)
    {
        Assert.Equal(cost, (double)(await Place(option, "--json")).Json["cost"]!["switches"]!);

        var replay = await Sldsim.Run("replay", Built, Demands, "--plan", Plan, "--out", folder["served.json"]);

        Assert.Equal((0, 0), (replay.Exit, (await Verify(Built)).Exit));
        Assert.Equal(PlanFile.Read(Plan).Switches, NetworkFile.Read(Built).Nodes);
        Assert.Equal(WavelengthsIn(Plan), WavelengthsIn(folder["served.json"]));

        static IEnumerable<int> WavelengthsIn(string plan) =>
            PlanFile.Read(plan).Circuits.SelectMany(circuit => circuit.Working.Wavelengths!.Value);
    }

    [Theory]
    [InlineData("built.json")]
    [InlineData("built.graphml")]
    public async Task Whole_drops_go_with_the_plan_and_with_the_placed_network(string built)
    {
        folder.Write("demands.csv", File.ReadAllText(Demands).Replace("y,A,C", "y,A,H", StringComparison.Ordinal));
        await Place();
        var broken = await Sldsim.Run("verify", Network, Demands, Plan, "--drop", "whole");

        await Place("--drop", "whole");
        await Sldsim.Run("convert", Built, "--out", folder[$"copy-{built}"]);

        Assert.Equal(1, broken.Exit);
        Assert.Contains("The fiber switch at 'H' cannot drop 'y' and pass 'x'", broken.Out);
        Assert.Equal((0, DropRule.Whole), ((await Verify(Network)).Exit, PlanFile.Read(Plan).Options.Drop));
        Assert.Equal(DropRule.Whole, NetworkFile.Read(folder[$"copy-{built}"]).Drop);
    }

    [Fact]
    public async Task A_plan_for_partial_drops_gets_a_note_on_a_network_that_drops_whole()
    {
        await Place("--drop", "whole");
        var whole = folder.Write("whole.json", File.ReadAllText(Built));
        await Place("--drop", "part");
        var timed = folder.Write("timed.csv", "source,destination,setUp,duration\nA,B,2030-01-07T08:00:00Z,1h");

        var verified = await Sldsim.Run("verify", whole, Demands, Plan);
        var replayed = await Sldsim.Run("replay", whole, timed, "--plan", Plan, "--report", folder["run.html"]);

        Assert.Contains("The network drops whole", verified.Error);
        Assert.Contains("--plan was made without --drop whole", replayed.Error);
        Assert.Matches(@"Drop</dt>\s*<dd[^>]*>whole", File.ReadAllText(folder["run.html"]));
    }

    [Fact]
    public async Task Under_whole_drops_a_split_route_may_not_pass_its_destination()
    {
        folder.Write("demands.csv", "id,source,destination,lightpaths\nx,A,H,1");
        await Place("--split", "--drop", "whole");
        folder.Write(
            "plan.json",
            File.ReadAllText(Plan).Replace("[\"H-A\"]", "[\"H-A\",\"H-B\",\"H-B\"]", StringComparison.Ordinal));

        Assert.Contains("passes its destination", (await Verify(Network)).Out);
    }

    [Fact]
    public async Task A_mixed_node_survives_GraphML()
    {
        await Place("--mixed-nodes");

        await Sldsim.Run("convert", Built, "--out", folder["built.graphml"]);

        Assert.Equal(NetworkFile.Read(Built).Nodes.AsEnumerable(), NetworkFile.Read(folder["built.graphml"]).Nodes);
    }

    [Theory]
    [InlineData("--seed=1", "\"H\":\"waveband\"", "\"H\":\"fiber\"", "The fiber switch at 'H' cannot carry both 'x' and 'y'")]
    [InlineData("--seed=1", "\"H\":\"waveband\"", "\"H\":\"wavelength\"", "The plan states switches 2400, and has 7200.")]
    [InlineData("--seed=1", "\"D\":\"fiber\",", "", "The plan gives node 'D' no switch.")]
    [InlineData("--mixed-nodes", "{\"H-D\":", "{\"H-B\":", "The fiber switch at 'H' cannot carry both")]
    [InlineData("--mixed-nodes", "{\"H-D\":", "{\"X\":", "where it does not end")]
    [InlineData("--split", "\"split\":true", "\"split\":false", "has a loop")]
    [InlineData("--split", "\"demand\":\"y\"", "\"demand\":\"x\"", "asks for 4 lightpaths, and the plan carries 8")]
    public async Task Verify_finds_what_was_tampered_with(string option, string sound, string tampered, string fault)
    {
        await Place(option);
        Assert.Equal(0, (await Verify(Network)).Exit);
        folder.Write("plan.json", File.ReadAllText(Plan).Replace(sound, tampered, StringComparison.Ordinal));

        var run = await Verify(Network);

        Assert.Equal(1, run.Exit);
        Assert.Contains(fault, run.Out);
    }

    [Theory]
    [InlineData("--band-size 3", "a band size of 3 does not divide 8 wavelengths")]
    [InlineData("--wavelengths 10", "a band size of 4 does not divide 10 wavelengths")]
    [InlineData("--conversion full", "needs --conversion none")]
    [InlineData("--protection shared", "needs --protection none")]
    [InlineData("--objective channels --split", "--split needs --objective switches")]
    [InlineData("--algorithm tabu", "auto, exact, lagrangean or upgrade")]
    public async Task What_cannot_be_placed_is_refused_with_the_reason(string options, string reason)
    {
        var run = await Place(options.Split(' '));

        Assert.Equal((2, false), (run.Exit, File.Exists(Plan) || File.Exists(Built)));
        Assert.Contains(reason, run.Error);
    }

    [Theory]
    [InlineData("\"wavelengths\": 8,", "", "needs a wavelength count")]
    [InlineData("\"id\":\"H-B\",", "\"id\":\"H-B\",\"wavelengths\":4,", "span 'H-B' has 4 where the network has 8")]
    [InlineData("{\"id\":\"A\"", "{\"id\":\"A\",\"ends\":{\"H-B\":\"fiber\"}", "no span with this id ends at the node")]
    public async Task A_network_that_does_not_suit_is_refused(string sound, string unsuited, string reason)
    {
        folder.Write("network.json", File.ReadAllText(Network).Replace(sound, unsuited, StringComparison.Ordinal));

        var run = await Place();

        Assert.Equal(2, run.Exit);
        Assert.Contains(reason, run.Error);
    }

    private Task<Sldsim> Place(params string[] options) =>
        Sldsim.Run(
            ["plan", Network, Demands, "--objective=switches", "--out", Plan, "--out-network", Built, .. options]);

    private Task<Sldsim> Verify(string network) => Sldsim.Run("verify", network, Demands, Plan, "--json");
}
