using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class SwitchMethods : IBenchmark
{
    private static readonly PlanningOptions Auto = new() { Objective = Objective.Switches };

    private static readonly (string Name, PlanningOptions Options)[] Methods =
    [
        ("SA1", Chang("upgrade", downgrade: "0")),
        ("SA2", Chang("upgrade", downgrade: "1")),
        ("LR1", Chang("lagrangean", downgrade: "0")),
        ("LR2", Chang("lagrangean", downgrade: "1")),
        ("SA2, mixed", Chang("upgrade", downgrade: "1") with { MixedNodes = true }),
        ("`auto`", Auto),
        ("`auto`, mixed", Auto with { MixedNodes = true }),
    ];

    public string Name => "switches";

    public string Description =>
        "The cost, bound and time of each way to place switches, on the five mesh sets or on NETWORK DEMANDS.";

    public Task Run(string[] arguments)
    {
        var sets = arguments is [var network, var demands] ? [DemandSet.Read(network, demands)] : MeshSets();

        Console.WriteLine($"| Demands | {string.Join(" | ", Methods.Select(method => method.Name))} |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", Methods.Length + 1)) + "|");
        foreach (var set in sets)
        {
            var results = Array.ConvertAll(Methods, method => Result(set, method.Options));
            Console.WriteLine($"| {set.Name} | {string.Join(" | ", results)} |");
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<DemandSet> MeshSets() =>
        Directory.GetFiles(Folders.Shared("data/demands"), "mesh*.csv")
            .Order(StringComparer.Ordinal)
            .Select(path => DemandSet.Reference(Path.GetFileNameWithoutExtension(path)));

    private static PlanningOptions Chang(string algorithm, string downgrade) =>
        Auto with { Algorithm = algorithm, Settings = Auto.Settings.Add("downgrade", downgrade) };

    private static string Result(DemandSet set, PlanningOptions options)
    {
        var (solution, took) = Measurement.Of(() => Planner.Solve(set.Network, set.Demands, options));
        var cost = Costing.Of(set.Network, solution, options);
        var blocked = cost.Blocked > 0 ? $", {cost.Blocked} blocked" : "";
        return $"{cost.Switches:N0}{blocked}, bound {solution.Bound:N0}, {took.Wall.TotalSeconds:0.0} s";
    }
}
