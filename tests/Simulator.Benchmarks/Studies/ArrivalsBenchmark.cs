using Simulator.Studies;

namespace Simulator.Benchmarks;

internal sealed class ArrivalsBenchmark : IBenchmark
{
    private const int FastRequests = 10_000_000;
    private const int EngineRequests = 200_000;

    public string Name => "simulate";

    public string Description =>
        "Random arrivals on one core: "
        + "nsfnet22, duplex, five routes, first-fit, on the fast path and in the engine. [ALGORITHM]";

    public Task Run(string[] arguments)
    {
        var network = NetworkFile.Read(Folders.Shared("data/networks/nsfnet22.json"));
        var options = new PlanningOptions { Algorithm = "first-fit", Paths = 5 };
        var traffic = new Traffic(220) { Duplex = true, Requests = FastRequests };
        if (arguments is [var algorithm])
        {
            InEngine(network, options with { Algorithm = algorithm }, traffic);
            return Task.CompletedTask;
        }


        var simulation = new Simulation(network, options, traffic);
        var (blocked, fast) = Measurement.Of(() => simulation.Replicate(0, CancellationToken.None).Sum());
        var fastRate = Print("fast path", simulation.Length, (double)blocked / FastRequests, fast);

        var engineRate = InEngine(network, options, traffic);
        Console.WriteLine($"The fast path is {fastRate / engineRate:0} times as fast.");
        return Task.CompletedTask;
    }

    private static double InEngine(Network network, PlanningOptions options, Traffic traffic)
    {
        var engine = new EngineAdmitter(network, options, duplex: true);
        var requests = new RequestStream(traffic, network.Nodes.Length, seed: 1, replication: 0);
        var (refused, plain) = Measurement.Of(() => CountBlocked(engine, requests));
        return Print("engine", EngineRequests, (double)refused / EngineRequests, plain);
    }

    private static int CountBlocked(EngineAdmitter engine, RequestStream requests)
    {
        var blocked = 0;
        for (var index = 0; index < EngineRequests; index++)
        {
            if (!engine.Admit(requests.Next()))
                blocked++;
        }
        return blocked;
    }

    private static double Print(string name, long requests, double blocking, Measurement took)
    {
        var rate = requests / took.Processor.TotalSeconds;
        Console.WriteLine(
            $"{name,-10} {rate,12:N0} requests a second of processor time; {blocking:0.00%} blocked; {took}");
        return rate;
    }
}
