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
