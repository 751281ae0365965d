namespace Simulator.Formats.Tests;

public class TraceTests
{
    private const string Wide = """
        time,A>B,B>A
        2030-01-07T08:00:00Z,150000,0
        2030-01-07T08:05:00Z,400000,1
        2030-01-07T08:10:00Z,300000,0
        2030-01-07T08:15:00Z,100000,5
        """;

    private static readonly string[] Expected =
    [
        "A>B 1 08:00 08:15",
        "A>B 1 08:00 08:20",
        "A>B 1 08:05 08:10",
        "B>A 1 08:05 08:10",
        "A>B 1 08:05 08:15",
        "B>A 1 08:15 08:20",
    ];

    [Fact]
    public void The_lightpaths_added_last_go_first() => Assert.Equal(Expected, new Reading().Layers(Wide));

    [Fact]
    public void A_step_holds_its_highest_sample() => Assert.Equal(
        ["A>B 1 08:00 08:10", "A>B 3 08:00 08:20", "B>A 1 08:00 08:20"],
        new Reading(new() { Step = TimeSpan.FromMinutes(10) }).Layers(Wide));

    [Fact]
    public void The_scale_and_the_rate_of_a_lightpath_set_the_need()
    {
        var reading = new Reading(new() { Scale = 3000, LightpathGbps = 0.1, Step = TimeSpan.FromMinutes(5) });

        Assert.Equal(["A>B 3 08:00 08:05"], reading.Layers("time,A>B\n2030-01-07T08:00Z,0.1"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_long_form_in_any_order_gives_the_same_demands(int seed)
    {
        string[] rows = ["00Z,A,B,150", "05Z,A,B,400", "10Z,A,B,300", "15Z,A,B,100", "05Z,B,A,0.001", "15Z,B,A,0.005"];
        new Random(seed).Shuffle(rows);
        var trace = "Timestamp,Src,Dst,Rate (Gbps)" + string.Concat(rows.Select(row => $"\n2030-01-07T08:{row}"));

        Assert.Equal(Expected, new Reading().Layers(trace));
    }

    [Fact]
    public void A_gap_is_no_traffic_and_a_late_sample_is_no_gap()
    {
        var reading = new Reading();

        var layers = reading.Layers("""
            time,A -> B
            2030-01-07T08:00:00Z,1
            2030-01-07T08:05:02Z,1
            2030-01-07T08:10:00Z,1
            2030-01-07T08:15:00Z,1
            2030-01-07T08:40:00Z,1
            """);

        Assert.Equal(["A>B 1 08:00 08:20", "A>B 1 08:40 08:45"], layers);
        Assert.Contains("gaps, which count as no traffic: from 2030-01-07T08:20:00Z", reading.Notes);
    }

    [Fact]
    public void Brackets_in_a_header_hold_a_unit_or_part_of_a_name() => Assert.Equal(
        ["A>B 2 08:00 08:10", "A>Seattle (WA) 1 08:00 08:10"],
        new Reading().Layers(",A>B (Gbit/s),A>Seattle (WA)\n2030-01-07 08:00,200,200\n2030-01-07 08:05,200,200"));

    [Fact]
    public void A_demand_is_named_from_its_pair_and_window_after_any_shift()
    {
        var row = new Reading().Rows(Wide)[0];

        Assert.Equal("A>B_20300107T0800Z_20300107T0815Z", row.Demand.Id);
        Assert.Equal("A>B_20300114T080001Z_20300114T081501Z", row.Shifted(new TimeSpan(7, 0, 0, 1)).Demand.Id);
    }

    [Theory]
    [InlineData("time,A>B\n2030-01-07T08:00Z,1", "say how long it holds with --step")]
    [InlineData("time,A>B\n2030-01-07T08:00Z,-1", "line 2, A>B '-1': this must not be negative")]
    [InlineData("time,A>B\n2030-01-07T08:00Z,1e12", "more than the 4096 lightpaths")]
    [InlineData("time,A>B,B>A\n2030-01-07T08:00Z,1", "the row has 2 cells")]
    [InlineData("time,A>B,A->B\n2030-01-07T08:00Z,1,1", "two columns name this pair")]
    public void A_bad_trace_is_refused(string trace, string cause) =>
        Assert.Contains(cause, new Reading().Refusal(trace).Message);

    [Fact]
    public void A_step_shorter_than_the_samples_is_refused()
    {
        var refusal = new Reading(new() { Step = TimeSpan.FromMinutes(1) }).Refusal(Wide);

        Assert.Contains("--step is shorter than the trace's own, PT5M", refusal.Message);
    }

    [Fact]
    public void A_folder_of_SNDlib_matrices_is_a_trace()
    {
        using var folder = new ScratchFolder();
        folder.Write("README", "Measured on Monday.");
        folder.Write("b-20300107-0805.txt", """
            ?SNDlib native format; type: network; version: 1.0
            META (
             unit = GBITPERSEC
            )
            DEMANDS (
             d ( A B ) 1 150 UNLIMITED
            )
            """);
        folder.Write("first.xml", """
            <network><meta><time>20300107-0800</time><unit>MBITPERSEC</unit></meta>
            <demands>
              <demand id="d"><source>A</source><target>B</target><demandValue> 9.5 </demandValue></demand>
            </demands></network>
            """);

        var windows = DemandFile.Read(folder.Root).Select(row => row.Demand.Window);

        Assert.Equal([Given.Window("08:00 08:10"), Given.Window("08:05 08:10")], windows);
    }
}
