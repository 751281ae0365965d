using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> OtherToolsNetworks =>
    [
        "zoo/Abilene.gml", "zoo/Cogentco.gml", "zoo/Ntt.gml", "zoo/Geant2012.graphml", "zoo/Interoute.graphml",
        "topohub/nobel-us.json", "topohub/polska.gml",
        "gnpy/CORONET_CONUS_Topology.json", "gnpy/meshTopologyExampleV2.json",
        "sndlib/square.txt", "sndlib/triangle.xml",
        "net2plan/NSFNet_N14_E42.n2p", "net2plan/coronetUS_N75_E198.n2p", "net2plan/example7nodes_ipOverWDM.n2p",
    ];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_untidy_table_becomes_a_clean_one()
    {
        var untidy =
            folder.Write("week.txt", "Week 27\r\nFrom;To;Gbit/s;Start;Hours\r\nA;B;150,5;03/07/2030 08:00;2\r\n");

        string[] reading = ["--time-zone", "Europe/Paris", "--date-order", "day-first"];

        var run = await Sldsim.Run(["convert", untidy, "--out", folder["week.csv"], "--json", .. reading]);

        Assert.Equal(
            "id,source,destination,lightpaths,setUp,tearDown,gbps\n"
                + "d1,A,B,2,2030-07-03T06:00:00Z,2030-07-03T08:00:00Z,150.5\n",
            File.ReadAllText(folder["week.csv"]));
        Assert.Equal((4, 150.5), ((double)run.Json["lightpathHours"]!, (double)run.Json["gbps"]!));
        Assert.Contains($"Note: {untidy}: there is no id column", run.Error);
    }

    [Fact]
    public async Task A_trace_becomes_demands_under_its_options()
    {
        var trace = folder.Write("trace.csv", "time,A>B\n2030-01-07T08:00Z,10\n2030-01-07T08:30Z,50");

        string[] reading = ["--scale", "1000", "--lightpath-gbps", "10", "--step", "1h"];

        await Sldsim.Run(["convert", trace, "--out", folder["demands.csv"], .. reading]);

        var demand = Assert.Single(DemandFile.ReadFixed(folder["demands.csv"]));
        Assert.Equal((5, Given.Window("08:00 09:00")), (demand.Lightpaths, demand.Window));
    }

    [Theory]
    [InlineData("ring.json", "{")]
    [InlineData("ring.GraphML", "<?xml")]
    public async Task The_name_of_the_output_chooses_the_format_of_a_network(string name, string start)
    {
        await Sldsim.Run("convert", folder.Write("spans.csv", "a,b,km\nA,B,12"), "--out", folder[name]);

        Assert.StartsWith(start, File.ReadAllText(folder[name]));
        Assert.Equal(new Span("A-B", "A", "B", 12), Assert.Single(NetworkFile.Read(folder[name]).Spans));
    }

    [Theory]
    [MemberData(nameof(OtherToolsNetworks))]
    public async Task Another_tools_network_can_be_planned_on(string file)
    {
        var path = Folders.Shared($"data/formats/{file}");
        var demands = folder.Write("demands.csv", Given.RandomDemands(new Random(1), NetworkFile.Read(path), 20));
        var plan = folder["plan.json"];

        var planned = await Sldsim.Run("plan", path, demands, "--algorithm", "first-fit", "--out", plan, "--json");
        await Sldsim.Run("convert", path, "--out", folder["network.json"]);

        Assert.True((int)planned.Json["carried"]! > 0);
        Assert.Equal(0, (await Sldsim.Run("verify", folder["network.json"], demands, plan)).Exit);
    }
}
