using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class GroomingBenchmark : IBenchmark
{
    private const int Days = 10;

    public string Name => "grooming";

    public string Description =>
        "Grooms 700 demands over a day, and 7,000 over ten days, with the same work for each demand.";

    public Task Run(string[] arguments)
    {
        var network = NetworkFile.Read(Folders.Shared("data/networks/nobel-us.json"));
        var options = new PlanningOptions
        {
            Objective = Objective.Ports,
            BandSize = 4,
            WavelengthCost = new(0, 2, 1),
            Threads = 1,
            Chains = 1,
        };
        foreach (var name in (string[])["overlap90", "overlap10"])
        {
            var day = DemandFile.ReadFixed(Folders.Shared($"data/demands/nobel-us.{name}-700.csv"));

            // Compiling would otherwise count against the one day, and flatter the ratio.
            Planner.Solve(network, day, options);
            var one = Measure(day);
            var ten = Measure(Repeated(network, day));
            Console.WriteLine($"{name}: ten days take {ten / one:0.0} times the processor time of one.");
        }
        return Task.CompletedTask;

        TimeSpan Measure(IReadOnlyList<Demand> demands)
        {
            var (solution, took) = Measurement.Of(() => Planner.Solve(network, demands, options));
            var ports = Costing.Of(network, solution, options).Ports;
            Console.WriteLine($"  {demands.Count:N0} demands: ports {ports:N0}, bound {solution.Bound:N0}, {took}");
            return took.Processor;
        }
    }

    /// <summary>Each day has the same windows between other nodes.</summary>
    private static Demand[] Repeated(Network network, IReadOnlyList<Demand> demands) =>
    [
        .. Enumerable.Range(0, Days).SelectMany(day => demands.Select(demand => demand with
        {
            Id = $"{demand.Id}.{day}",
            Source = network.Nodes[(network.IndexOf(demand.Source) + day) % network.Nodes.Length].Id,
            Destination = network.Nodes[(network.IndexOf(demand.Destination) + day) % network.Nodes.Length].Id,
            Window = new Window(demand.Window.Start + TimeSpan.FromDays(day), demand.Window.End + TimeSpan.FromDays(day)),
        })),
    ];
}
