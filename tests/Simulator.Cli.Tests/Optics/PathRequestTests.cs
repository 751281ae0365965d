namespace Simulator.Cli.Tests;

public sealed class PathRequestTests : IDisposable
{
    internal const string Text = """
        {"path-request": [
          {"request-id": "first", "source": "trx A", "destination": "trx B", "bidirectional": true,
           "path-constraints": {"te-bandwidth": {"trx_type": "probe", "trx_mode": "slow", "path_bandwidth": 250e9}}},
          {"request-id": 2, "source": "trx A", "destination": "trx B",
           "path-constraints": {"te-bandwidth": {"trx_type": "probe", "trx_mode": [null], "path_bandwidth": 100e9}},
           "explicit-route-objects": {"route-object-include-exclude": [
             {"index": 1, "explicit-route-usage": "route-include-ero", "num-unnum-hop": {"node-id": "roadm C", "hop-type": "STRICT"}},
             {"index": 0, "explicit-route-usage": "route-include-ero", "num-unnum-hop": {"node-id": "roadm A"}}]}},
          {"request-id": "third", "source": "trx B", "destination": "trx C",
           "path-constraints": {"te-bandwidth": {"trx_type": "other", "trx_mode": "slow", "spacing": 50e9, "path_bandwidth": 200e9}},
           "explicit-route-objects": {"route-object-include-exclude": [
             {"index": 0, "explicit-route-usage": "route-exclude-object", "num-unnum-hop": {"node-id": "roadm A"}}]}}],
         "synchronization": [{"svec": {"disjointness": "link", "request-id-number": ["2", "first"]}}]}
        """;

    private readonly GnpyFiles files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(Text)]
    [InlineData($$"""{"gnpy-path-computation:services": {{Text}}}""")]
    public async Task Requests_become_a_static_set_of_demands(string text)
    {
        var run =
            await Sldsim.Run("convert", files.Folder.Write("services", text), "--out", files.Folder["demands.csv"]);

        string[] expected =
        [
            "id,source,destination,lightpaths,duplex,avoid,via,diverseFrom,gbps,mode",
            "first,A,B,3,true,,,,250,slow",
            "2,A,B,1,,,C,first,100,",
            "third,B,C,2,,A,,,200,slow",
        ];
        Assert.Equal(expected, File.ReadAllLines(files.Folder["demands.csv"]));
        Assert.Contains("'spacing' is left out", run.Error);
        Assert.Contains("takes the network's mode that its 'trx_mode' names", run.Error);
    }

    [Fact]
    public async Task They_are_planned_and_verified_on_their_own_topology()
    {
        string[] inputs = [files.Topology, files.Folder.Write("services.json", Text)];
        var plan = files.Folder["plan.json"];

        var planned = await Sldsim.Run(["plan", .. inputs, "--algorithm", "first-fit", "--out", plan, .. files.Flags]);
        var verified = await Sldsim.Run(["verify", .. inputs, plan, .. files.Flags]);

        var segments = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(plan))!["circuits"]!.AsArray()
            .Select(circuit => circuit!["segments"]![0]!)
            .Select(segment => (
                (string)segment["mode"]!, segment["carriers"]!.AsArray().Count, segment["route"]!.AsArray().Count));
        Assert.Equal([("slow", 3, 1), ("slow", 1, 2), ("fast", 1, 1)], segments);
        Assert.Contains(
            "requests for another transceiver than 'probe' may take any of its modes: 'third'",
            planned.Error);
        Assert.Equal(0, verified.Exit);
    }

    [Theory]
    [InlineData("\"third\"", "\"first\"", "line 9, request-id 'first': line 2 has this id too.")]
    [InlineData("[\"2\", ", "[\"9\", ", "line 13, request-id-number '9': no request has this id.")]
    [InlineData("250e9", "-1", "line 3, path_bandwidth '-1': this must be a number above 0.")]
    [InlineData("\"source\": \"trx B\", ", "", "line 9, path-request: 'source' is missing.")]
    [InlineData("roadm C", "east edfa in C", "a route can be steered by ROADMs")]
    public async Task A_fault_gets_exit_2_with_its_line_and_cause(string old, string replacement, string fault)
    {
        var services = files.Folder.Write("services.json", Text.Replace(old, replacement));

        var run = await Sldsim.Run("plan", files.Topology, services);

        Assert.Equal(2, run.Exit);
        Assert.Contains(fault, run.Error);
    }
}
