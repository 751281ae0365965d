using System.Text.Json.Nodes;

namespace Simulator.Cli.Tests;

/// <summary>The frequencies and the GSNR that a plan states.</summary>
public sealed class StatedSignalTests : IDisposable
{
    private const string Grid = "\"grid\": {\"startThz\": 191.3, \"slotGhz\": 12.5},";
    private const string Osnr = ", \"osnr\": 12";

    private const string NetworkText = $$"""
        {"slots": 16, {{Grid}} "modes": [{"id": "100G", "gbps": 100, "slots": 4{{Osnr}}}],
         "nodes": [{"id": "A"}, {"id": "B"}], "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 100}]}
        """;

    private readonly ScratchFolder folder = new();

    public StatedSignalTests()
    {
        folder.Write("network.json", NetworkText);
        folder.Write("demands.csv", """
            id,source,destination,gbps,setUp,tearDown
            ended,A,B,200,2030-01-07T08:00Z,2030-01-07T09:00Z
            lit,A,B,200,2030-01-07T08:00Z,2030-01-07T12:00Z
            """);
    }

    private string[] Inputs => [folder["network.json"], folder["demands.csv"]];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("thz", "[191.325, 191.375]", null)]
    [InlineData("thz", "[191.325, 195]", "states 195 THz for the carrier at slot 4, which has 191.375.")]
    [InlineData("thz", "[191.325]", "states 1 thz for 2 carriers.")]
    [InlineData("carriers", "[4, 0]", "states 191.325 THz for the carrier at slot 4")]
    [InlineData("gsnr", "40", "Demand 'ended': the segment of its route on 'A-B' states a GSNR of 40 dB, and has 2")]
    public async Task Verify_checks_them(string field, string value, string? fault)
    {
        var plan = await Planned("plan");
        plan["circuits"]![0]!["segments"]![0]![field] = JsonNode.Parse(value);

        var run = await Verify(plan);

        Assert.Equal(fault is null ? 0 : 1, run.Exit);
        Assert.Contains(fault ?? "valid", run.Out);
    }

    [Theory]
    [InlineData(Grid, "states thz, and the network has no grid.")]
    [InlineData(Osnr, "states a GSNR, and the network has no osnr")]
    public async Task What_the_network_cannot_give_is_a_fault(string dropped, string fault)
    {
        var plan = await Planned("plan");
        folder.Write("network.json", NetworkText.Replace(dropped, ""));

        Assert.Contains(fault, (await Verify(plan)).Out);
    }

    [Fact]
    public async Task The_plan_of_a_run_follows_a_span_that_changes_its_length_and_passes_verify()
    {
        var change = folder.Write("change.jsonl", """
            {"type": "span.change", "id": "A-B", "km": 400, "at": "2030-01-07T10:00:00Z"}
            """);
        var longer = folder.Write("longer.json", NetworkText.Replace("\"km\": 100", "\"km\": 400"));

        var plan = await Planned("replay", change);

        var stated = plan["circuits"]!.AsArray().Select(circuit => (double)circuit!["segments"]![0]!["gsnr"]!);
        Assert.Equal([await GsnrIn(Inputs[0]), await GsnrIn(longer)], stated);
        Assert.Equal(0, (await Verify(plan)).Exit);

        plan["circuits"]![1]!["segments"]![0]!["gsnr"] = 40;
        Assert.Contains("states a GSNR of 40 dB", (await Verify(plan)).Out);
    }

    private static async Task<double> GsnrIn(string network) =>
        (double)(await Sldsim.Run("routes", network, "A", "B", "--json")).Json["routes"]![0]!["gsnr"]!;

    private async Task<JsonNode> Planned(string verb, params string[] more)
    {
        await Sldsim.Run([verb, .. Inputs, .. more, "--algorithm", "first-fit", "--out", folder["plan.json"]]);
        return JsonNode.Parse(File.ReadAllText(folder["plan.json"]))!;
    }

    private Task<Sldsim> Verify(JsonNode plan) =>
        Sldsim.Run(["verify", .. Inputs, folder.Write("plan.json", plan.ToJsonString())]);
}
