using System.Diagnostics;
using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class TabuFromCold : IBenchmark
{
    public string Name => "tabu";

    public string Description =>
        "Tabu search at Kuri's settings on 500 demands and a network of his size, or on NETWORK DEMANDS, "
        + "with the process's start.";

    public Task Run(string[] arguments)
    {
        var random = new Random(1);
        var options = new PlanningOptions { Algorithm = "tabu" };
        var network = arguments is [var networkFile, _]
            ? NetworkFile.Read(networkFile)
            : Given.RandomNetwork(random, nodes: 29, chords: 15);
        var demands = arguments is [_, var demandFile]
            ? DemandFile.ReadFixed(demandFile)
            : Given.RandomDemands(random, network, 500, mostLightpaths: 10);

        var (solution, took) = Measurement.Of(() => Planner.Solve(network, demands, options));

        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{Costing.Of(network, solution, options).Channels} channels for {demands.Count} demands: {took}");
        Console.WriteLine($"The whole process: {(DateTime.Now - process.StartTime).TotalSeconds:0.00} s");
        return Task.CompletedTask;
    }
}
