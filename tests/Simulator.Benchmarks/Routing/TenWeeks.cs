using Simulator.Planning;

namespace Simulator.Benchmarks;

internal sealed class TenWeeks : IBenchmark
{
    private const int MostJitterMilliseconds = 15 * 60 * 1000;

    public string Name => "ten-weeks";

    public string Description =>
        "Plans a week, and ten weeks like it. "
        + "Takes NETWORK DEMANDS, and then 'jittered' to move every time by some milliseconds.";

    public Task Run(string[] arguments)
    {
        var set = DemandSet.From(arguments);
        var isJittered = arguments is [.., "jittered"];

        // Compiling would otherwise count against the one week.
        Planner.Solve(set.Network, set.Demands, new PlanningOptions { Effort = 0.1 });

        var one = Plan(set, weeks: 1, isJittered);
        var ten = Plan(set, weeks: 10, isJittered);
        var wall = ten.Wall / one.Wall;
        var processor = ten.Processor / one.Processor;
        Console.WriteLine($"Ten weeks take {wall:0.0} times as long, and {processor:0.0} times the processor time.");
        return Task.CompletedTask;
    }

    private static Measurement Plan(DemandSet set, int weeks, bool isJittered)
    {
        var random = new Random(1);
        Demand[] demands =
            [.. Enumerable.Range(0, weeks).SelectMany(week => Week(set.Demands, week, random, isJittered))];
        var (solution, took) = Measurement.Of(() => Planner.Solve(set.Network, demands, new PlanningOptions()));
        var channels = Costing.Of(set.Network, solution, new PlanningOptions()).Channels;
        Console.WriteLine($"{demands.Length:N0} demands: {channels} channels, bound {solution.Bound}; {took}");
        return took;
    }

    /// <summary>
    /// The same windows some weeks later, dealt anew among the pairs so that no week repeats another.
    /// </summary>
    private static IEnumerable<Demand> Week(IReadOnlyList<Demand> demands, int week, Random random, bool isJittered)
    {
        Window[] windows = [.. demands.Select(demand => demand.Window)];
        if (week > 0)
            random.Shuffle(windows);
        return demands.Zip(windows, (demand, window) =>
        {
            var start = window.Start + TimeSpan.FromDays(7 * week) + Jitter();
            var end = start + window.Duration + Jitter();
            return demand with { Id = $"{demand.Id}/{week}", Window = new Window(start, end) };
        });

        TimeSpan Jitter() => TimeSpan.FromMilliseconds(isJittered ? random.Next(MostJitterMilliseconds) : 0);
    }
}
