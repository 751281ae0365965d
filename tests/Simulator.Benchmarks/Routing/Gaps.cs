using System.Globalization;
using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class Gaps : IBenchmark
{
    private static readonly PlanningOptions Plain = new();
    private static readonly PlanningOptions Dedicated = new() { Protection = Protection.Dedicated };
    private static readonly PlanningOptions Shared = new() { Protection = Protection.Shared };
    private static readonly PlanningOptions AllPaths = new() { Paths = PlanningOptions.AllPaths };
    private static readonly PlanningOptions Switches = new() { Objective = Objective.Switches, BandSize = 4 };

    private static readonly (string Set, PlanningOptions Options, string Terms, double Seconds)[] Runs =
    [
        ("abilene.week", Plain, "", 10),
        ("janos-us.tau80-30", Plain, "", 10),
        ("janos-us.busy-30", Plain, "", 10),
        ("janos-us.tau01-500", Plain, "", 10),
        ("janos-us.tau80-500", Plain, "", 10),
        ("janos-us.busy-500", Plain, "", 10),
        ("nobel-us.overlap10-700", Plain, "", 10),
        ("germany50.week-20000", Plain, "", 20),
        ("janos-us.busy-150", Dedicated, "dedicated", 10),
        ("janos-us.busy-150", Shared, "shared", 10),
        ("janos-us.tau80-500", Dedicated, "dedicated", 10),
        ("janos-us.tau80-500", Shared, "shared", 10),
        ("germany50.week-20000", Shared, "shared", 20),
        ("janos-us.busy-500", AllPaths, "all paths", 10),
        ("usa7.packed-55", Switches, "switches", 20),
    ];

    public string Name => "gaps";

    public string Description =>
        "The cost, bound and gap of auto on the reference sets. Takes a FACTOR on the time limits (1).";

    public Task Run(string[] arguments)
    {
        var factor = arguments is [var text, ..] ? double.Parse(text, CultureInfo.InvariantCulture) : 1;
        Console.WriteLine("| Demands | Terms | Cost | Bound | Gap | Seconds |\n|---|---|---|---|---|---|");
        foreach (var (name, options, terms, seconds) in Runs)
            Console.WriteLine($"| {name} | {terms} | {Result(DemandSet.Reference(name), options, factor * seconds)} |");
        return Task.CompletedTask;
    }

    private static string Result(DemandSet set, PlanningOptions options, double seconds)
    {
        var control = new SearchControl(TimeSpan.FromSeconds(seconds));
        var solution = Planner.Solve(set.Network, set.Demands, options, control);
        var took = control.Elapsed.TotalSeconds;
        var cost = Costing.Of(options.Apply(set.Network), solution, options).Of(options.Objective);
        var gap = (cost - solution.Bound) / solution.Bound;
        return $"{cost:N0} | {solution.Bound:N0} | {gap:0.0%} | {took:0.0} of {seconds:0.#}";
    }
}
