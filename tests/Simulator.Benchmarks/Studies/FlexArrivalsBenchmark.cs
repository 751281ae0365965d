using Simulator.Studies;

namespace Simulator.Benchmarks;

internal sealed class FlexArrivalsBenchmark : IBenchmark
{
    public string Name => "simulate-flex";

    public string Description =>
        "Random arrivals on one core: nsfnet-flex at 250 erlangs, with first-fit and with auto.";

    public Task Run(string[] arguments)
    {
        Measure(new PlanningOptions { Algorithm = "first-fit", Paths = 5 }, requests: 10_000_000);
        Measure(new PlanningOptions { Objective = Objective.Blocked, Paths = 50 }, requests: 500_000);
        return Task.CompletedTask;
    }

    /// <summary>The time includes finding the routes.</summary>
    private static void Measure(PlanningOptions options, int requests)
    {
        var network = NetworkFile.Read(Folders.Shared("data/optics/nsfnet-flex.json"));
        var traffic = new Traffic(250) { Gbps = (25, 100), HoldingCap = 2, Requests = requests };
        var simulation = new Simulation(network, options, traffic);

        var (blocked, took) = Measurement.Of(() => simulation.Replicate(0, CancellationToken.None).Sum());

        var rate = simulation.Length / took.Processor.TotalSeconds;
        Console.WriteLine(
            $"{options.Algorithm,-10} {rate,12:N0} requests a second of processor time; "
            + $"{(double)blocked / requests:0.00%} blocked; {took}");
    }
}
