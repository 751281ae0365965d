using System.Globalization;
using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class AutoBesideExact : IBenchmark
{
    public string Name => "auto-exact";

    public string Description =>
        "Channels from auto and from exact with the same time limit, on every reference set. "
        + "Takes SECONDS (10), then NETWORK DEMANDS.";

    public Task Run(string[] arguments)
    {
        var seconds = arguments is [var given, ..] ? double.Parse(given, CultureInfo.InvariantCulture) : 10;
        var limit = TimeSpan.FromSeconds(seconds);
        var sets = arguments is [_, var network, var demands] ? [DemandSet.Read(network, demands)] : ReferenceSets();
        var auto = new PlanningOptions { Conversion = Conversion.Full };
        var exact = auto with { Algorithm = "exact" };
        PlanningOptions[] runs = [auto, exact, exact with { Settings = exact.Settings.Add("warm-start", "0") }];

        Console.WriteLine("| Demands | `auto` | `exact` | `exact` from the shortest routes |\n|---|---|---|---|");
        foreach (var set in sets)
        {
            var results = Array.ConvertAll(runs, options => Result(set, options, limit));
            Console.WriteLine($"| {set.Name} | {string.Join(" | ", results)} |");
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<DemandSet> ReferenceSets()
    {
        var files = Directory.GetFiles(Folders.Shared("data/demands")).Order(StringComparer.Ordinal);
        return files.Select(path => DemandSet.Reference(Path.GetFileNameWithoutExtension(path)));
    }

    private static string Result(DemandSet set, PlanningOptions options, TimeSpan limit)
    {
        var control = new SearchControl(limit);
        try
        {
            var solution = Planner.Solve(set.Network, set.Demands, options, control);
            var channels = Costing.Of(set.Network, solution, options).Channels;
            return $"{channels}, bound {solution.Bound}, {control.Elapsed.TotalSeconds:0.0} s";
        }
        catch (PlanningException)
        {
            return $"too large, {control.Elapsed.TotalSeconds:0.0} s";
        }
    }
}
