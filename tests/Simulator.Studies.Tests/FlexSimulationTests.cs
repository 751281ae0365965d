using Simulator.Formats;

namespace Simulator.Studies.Tests;

/// <summary>Random arrivals in networks with modes.</summary>
public class FlexSimulationTests
{
    private static readonly PlanningOptions FirstFit = new() { Algorithm = "first-fit", Paths = 5 };
    private static readonly PlanningOptions Auto = new() { Objective = Objective.Blocked, Paths = 50 };

    [Theory]
    [InlineData("first-fit", false, 70)]
    [InlineData("first-fit", true, 20)]
    [InlineData("auto", false, 20)]
    [InlineData("auto", true, 70)]
    public void The_fast_path_answers_every_request_as_the_engine_does(string algorithm, bool duplex, int slots)
    {
        var network = Flex.Network(new Random(slots), nodes: 7, chords: 5, slots);
        var options = Auto with { Algorithm = algorithm, Paths = 8 };
        var traffic = new Traffic(2 * slots) { Gbps = (50, 500), Duplex = duplex, Holding = TimeSpan.FromSeconds(1) };
        Assert.True(new Simulation(network, options, traffic).IsFast);
        var fast = FastCarriers.For(network, options, duplex)();
        var engine = new EngineAdmitter(network, options, duplex);
        var stream = new RequestStream(traffic, network.Nodes.Length, seed: 1, replication: 0);

        var answers = new List<bool>();
        while (answers.Count < 800)
        {
            var request = stream.Next();
            answers.Add(engine.Admit(request));
            Assert.Equal(answers[^1], fast.Admit(request));
        }

        Assert.InRange(answers.Count(isAdmitted => !isAdmitted), 30, 600);
    }

    [Fact]
    public void Rates_cover_their_range_and_no_holding_time_reaches_the_cap()
    {
        var traffic = new Traffic(10) { Gbps = (25, 28), HoldingCap = 2 };
        var stream = new RequestStream(traffic, nodeCount: 3, seed: 1, replication: 0);
        var requests = new Arrival[5000];
        for (var index = 0; index < requests.Length; index++)
            requests[index] = stream.Next();

        double[] hours = [.. requests.Select(request => (request.TearDown - request.SetUp).TotalHours)];
        Assert.Equal([25, 26, 27, 28], requests.Select(request => request.Gbps).Distinct().Order());
        Assert.InRange(hours.Max(), 1.9, 2);
        Assert.Equal(1 - 2 / (Math.Exp(2) - 1), hours.Average(), 0.02);
    }

    /// <summary>First fit's figure is that of Doherty and others. The best published method blocks about 2%.</summary>
    [Theory]
    [InlineData("first-fit", 200_000, 4.8, 5.5)]
    [InlineData("auto", 20_000, 0.5, 1.2)]
    public void NSFNET_blocks_as_published_and_auto_far_less(string algorithm, int requests, double least, double most)
    {
        var network = NetworkFile.Read(Folders.Shared("data/optics/nsfnet-flex.json"));
        var traffic = new Traffic(250) { Gbps = (25, 100), HoldingCap = 2, Requests = requests };

        var simulation = new Simulation(network, algorithm == "auto" ? Auto : FirstFit, traffic);
        var blocking = simulation.Run(replications: 2, threads: 2, CancellationToken.None);

        Assert.InRange(100 * blocking.Mean, least, most);
    }
}
