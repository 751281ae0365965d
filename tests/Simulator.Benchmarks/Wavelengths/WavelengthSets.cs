using System.Globalization;
using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class WavelengthSets : IBenchmark
{
    public string Name => "wavelengths";

    public string Description =>
        "The fewest wavelengths on each NAME.json and NAME.csv in a folder. "
        + "Takes FOLDER (the reference sets), then SECONDS (no limit).";

    public Task Run(string[] arguments)
    {
        var folder = arguments is [var named, ..] ? named : Folders.Shared("data/rwa");
        var limit = arguments is [_, var seconds]
            ? TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture))
            : default(TimeSpan?);
        var options = new PlanningOptions { Objective = Objective.Wavelengths };

        Console.WriteLine("| Set | `sequential` | `auto` | Bound | Seconds |\n|---|---|---|---|---|");
        var networks =
            Directory.GetFiles(folder, "*.json").Where(path => File.Exists(Path.ChangeExtension(path, "csv")));
        foreach (var path in networks.Order(StringComparer.Ordinal))
        {
            var network = NetworkFile.Read(path);
            var demands = DemandFile.ReadFixed(Path.ChangeExtension(path, "csv"));
            var sequential = Planner.Solve(network, demands, options with { Algorithm = "sequential" });
            var (auto, took) = Measurement.Of(() => Planner.Solve(network, demands, options, new SearchControl(limit)));
            var name = Path.GetFileNameWithoutExtension(path);
            Console.WriteLine(
                $"| {name} | {Count(sequential)} | {Count(auto)} | {auto.Bound} | {took.Wall.TotalSeconds:0.0} |");

            int? Count(Solution solution) => Costing.Of(network, solution, options).Wavelengths;
        }
        return Task.CompletedTask;
    }
}
