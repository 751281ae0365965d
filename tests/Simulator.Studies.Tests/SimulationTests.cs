using MathNet.Numerics.Distributions;
using Simulator.Formats;

namespace Simulator.Studies.Tests;

public class SimulationTests
{
    private static readonly PlanningOptions FirstFit = new() { Algorithm = "first-fit" };
    private static readonly Network OneSpan = Given.Network("A-B", wavelengths: 10);

    /// <summary>
    /// For 7 erlangs on 10 wavelengths: the last term of a Poisson distribution that is cut off there.
    /// </summary>
    private static readonly double ErlangB = Poisson.PMF(lambda: 7, k: 10) / Poisson.CDF(lambda: 7, x: 10);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void One_duplex_span_blocks_as_Erlang_B_says()
    {
        var traffic = new Traffic(7) { Duplex = true, Requests = 200_000 };

        var blocking = new Simulation(OneSpan, FirstFit, traffic).Run(replications: 10, threads: 2, Stop);

        Assert.Equal(0.0787, ErlangB, 4);
        Assert.InRange(ErlangB, blocking.Low, blocking.High);
        Assert.InRange(blocking.High - blocking.Low, 0, 0.002);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void About_95_intervals_in_100_hold_the_truth(int replications)
    {
        var traffic = new Traffic(7) { Duplex = true, Requests = 5000 / replications };

        var estimates = Enumerable.Range(0, 400)
            .Select(seed => new Simulation(OneSpan, FirstFit with { Seed = seed }, traffic).Run(replications, 1, Stop));

        Assert.InRange(estimates.Count(each => each.Low <= ErlangB && ErlangB <= each.High), 368, 394);
    }

    [Theory]
    [InlineData(200, 1.67, 0.31)]
    [InlineData(220, 2.47, 0.43)]
    [InlineData(240, 3.81, 0.71)]
    public void NSFNET_blocks_as_Doherty_and_Beghelli_found(double erlangs, double percent, double margin)
    {
        var network = NetworkFile.Read(Folders.Shared("data/networks/nsfnet22.json"));
        var traffic = new Traffic(erlangs) { Duplex = true, Requests = 100_000 };
        var simulation = new Simulation(network, FirstFit with { Paths = 5 }, traffic);

        var blocking = simulation.Run(replications: 5, threads: 2, Stop);

        Assert.Equal(percent, 100 * blocking.Mean, margin);
    }

    [Theory]
    [InlineData(Conversion.None, true, 4, 0)]
    [InlineData(Conversion.None, false, 4, 90)]
    [InlineData(Conversion.None, true, 70, 0)]
    [InlineData(Conversion.Full, true, 4, 90)]
    [InlineData(Conversion.Full, false, 4, 0)]
    public void The_fast_path_answers_every_request_as_the_engine_does(
        Conversion conversion, bool duplex, int wavelengths, int leadMinutes)
    {
        var drawn = Given.RandomNetwork(new Random(wavelengths + leadMinutes), nodes: 7, chords: 4);
        var spans = drawn.Spans.SetItem(0, drawn.Spans[0] with { Wavelengths = 2 });
        var network = new Network("uneven", drawn.Nodes, spans, wavelengths);
        var options = FirstFit with { Conversion = conversion, Paths = 3, Reach = 180 };

        // Holding times of a few milliseconds put many tear-downs in the very instant of a set-up.
        var traffic = new Traffic(10 * wavelengths)
        {
            Lead = TimeSpan.FromMinutes(leadMinutes),
            Holding = TimeSpan.FromMilliseconds(40),
        };
        Assert.True(FastFirstFit.Suits(network, options, traffic));
        var fast = new FastFirstFit(network, options, new FibreRoutes(network, options, duplex));
        var engine = new EngineAdmitter(network, options, duplex);
        var stream = new RequestStream(traffic, network.Nodes.Length, seed: 1, replication: 0);

        var blocked = 0;
        for (var index = 0; index < 3000; index++)
        {
            var request = stream.Next();
            var isAdmitted = engine.Admit(request);
            Assert.Equal(isAdmitted, fast.Admit(request));
            if (!isAdmitted)
                blocked++;
        }
        Assert.InRange(blocked, 100, 2500);
    }

    [Fact]
    public void What_the_fast_path_cannot_decide_goes_to_the_engine()
    {
        var ring = Given.Network("A-B B-C C-A", wavelengths: 4);
        var traffic = new Traffic(5);

        Assert.True(new Simulation(ring, FirstFit, traffic).IsFast);
        Assert.False(new Simulation(ring, new PlanningOptions(), traffic).IsFast);
        Assert.False(new Simulation(ring, FirstFit with { Protection = Protection.Shared }, traffic).IsFast);
        Assert.False(new Simulation(ring, FirstFit with { SetupTime = TimeSpan.FromMinutes(5) }, traffic).IsFast);
        Assert.False(new Simulation(ring, FirstFit, traffic with { Lead = TimeSpan.FromHours(1), Ahead = 0.5 }).IsFast);
    }

    [Fact]
    public void Threads_change_nothing()
    {
        var traffic = new Traffic(90) { Requests = 5000 };
        var simulation = new Simulation(BuiltIn.ReadNetwork("nsfnet"), FirstFit with { Wavelengths = 8 }, traffic);

        Assert.Equal(simulation.Run(6, threads: 1, Stop), simulation.Run(6, threads: 4, Stop));
    }

    [Fact]
    public void Seeing_no_blocking_does_not_prove_that_there_is_none()
    {
        var blocking = new Simulation(OneSpan, FirstFit, new Traffic(0.1) { Requests = 100 }).Run(10, 1, Stop);

        Assert.Equal((0, 0), (blocking.Mean, blocking.Low));
        Assert.Equal(0.0038, blocking.High, 4);
    }
}
