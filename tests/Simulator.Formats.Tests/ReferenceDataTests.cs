namespace Simulator.Formats.Tests;

/// <summary>Real files of other tools, where the reference data is at hand.</summary>
public class ReferenceDataTests
{
    [Theory]
    [InlineData("zoo/Abilene.gml", 11, 14)]
    [InlineData("zoo/Cogentco.gml", 197, 245)]
    [InlineData("zoo/Ntt.gml", 47, 216)]
    [InlineData("zoo/Geant2012.graphml", 40, 61)]
    [InlineData("zoo/Interoute.graphml", 110, 156)]
    [InlineData("topohub/nobel-us.json", 14, 21)]
    [InlineData("topohub/polska.gml", 12, 18)]
    [InlineData("gnpy/CORONET_CONUS_Topology.json", 75, 99)]
    [InlineData("gnpy/meshTopologyExampleV2.json", 5, 6)]
    [InlineData("net2plan/NSFNet_N14_E42.n2p", 14, 21)]
    [InlineData("net2plan/coronetUS_N75_E198.n2p", 75, 99)]
    [InlineData("net2plan/example7nodes_ipOverWDM.n2p", 7, 8)]
    [InlineData("sndlib/square.txt", 4, 4)]
    [InlineData("sndlib/triangle.xml", 3, 3)]
    public void A_network_has_its_nodes_and_spans(string file, int nodes, int spans)
    {
        var network = NetworkFile.Read(Folders.Shared($"data/formats/{file}"));

        Assert.Equal((nodes, spans), (network.Nodes.Length, network.Spans.Length));
    }

    [Theory]
    [InlineData("both-ways.json", 0, 200.0)]
    [InlineData("distances.csv", 0, 80.0, 90.0, 120.0, 150.0, 210.0, 300.0)]
    [InlineData("edges.txt", 0, 80.0, 90.0, 120.0, 150.0)]
    [InlineData("src-dst.json", 0, 300.0, 450.0)]
    [InlineData("layout.json", 0, 500.0, 700.0, 2000.0)]
    [InlineData("not-a-number.json", 0, 500.0)]
    [InlineData("risks-v1.n2p", 2, 10.0, 10.0)]
    [InlineData("risks-by-node.n2p", 4, 10.0, 10.0, 10.0, 10.0)]
    [InlineData("two-distances.csv", 0, 40.0, 72.0)]
    public void A_researchers_network_has_its_lengths_and_risks(string file, int spansAtRisk, params double[] km)
    {
        var network = NetworkFile.Read(Folders.Shared($"data/files/{file}"));

        Assert.Equal(km, network.Spans.Select(span => span.Km).Order());
        Assert.Equal(spansAtRisk, network.Spans.Count(span => !span.Risks.IsEmpty));
    }

    [Theory]
    [InlineData("traffic.csv", "A>B 3 ", "B>A 1 ", "B>C 1 ")]
    [InlineData("services.csv", "r1 4 ", "r2 2 r1")]
    public void A_researchers_demands_have_their_sizes_and_partners(string file, params string[] expected)
    {
        var demands = DemandFile.ReadFixed(Folders.Shared($"data/files/{file}"));

        Assert.Equal(
            expected,
            demands.Select(each => $"{each.Id} {each.Lightpaths} {string.Join(' ', each.DiverseFrom)}"));
    }

    [Theory]
    [InlineData("gnpy/CORONET_CONUS_Topology.json", 39_186)]
    [InlineData("gnpy/meshTopologyExampleV2.json", 590)]
    public void Chains_of_fibres_add_up(string file, double km)
    {
        var network = NetworkFile.Read(Folders.Shared($"data/formats/{file}"));

        Assert.Equal(km, Math.Round(network.Spans.Sum(span => span.Km)));
    }

    [Theory]
    [InlineData("square.txt", 2, 4)]
    [InlineData("triangle-matrices", 5, 6)]
    public void SNDlib_traffic_becomes_lightpaths(string file, int demands, int lightpaths)
    {
        var rows = DemandFile.Read(Folders.Shared($"data/formats/sndlib/{file}"));

        Assert.Equal((demands, lightpaths), (rows.Count, rows.Sum(row => row.Demand.Lightpaths)));
    }

    [Fact]
    public void The_Abilene_week_gives_the_known_demands()
    {
        var trace = Folders.Shared("data/traces/abilene-week.csv");
        var known = DemandFile.ReadFixed(Folders.Shared("data/demands/abilene.week.csv"));
        var options = new ReadOptions { Scale = 2000 };

        var demands = DemandFile.ReadFixed(trace, options);

        Assert.Equal(5226, demands.Count);
        Assert.True(Unnamed(demands).SetEquals(Unnamed(known)));
        Assert.Equal(862, DemandFile.Read(trace, options with { Step = TimeSpan.FromHours(1) }).Count);

        static HashSet<Demand> Unnamed(IEnumerable<Demand> demands) =>
            [.. demands.Select(demand => demand with { Id = "" })];
    }
}
