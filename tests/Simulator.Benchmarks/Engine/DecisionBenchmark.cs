using System.Diagnostics;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

internal sealed class DecisionBenchmark : IBenchmark
{
    private const int Decisions = 5_000;
    private const int Ample = 400;

    public string Name => "decisions";

    public string Description => "The time to answer one demand, with 20,000 bookings held on germany50. [WAVELENGTHS]";

    public Task Run(string[] arguments)
    {
        var week = Backbone.Week();
        var random = new Random(1);
        var far = week[0] with { Id = "far", MessageId = "far", TearDown = week[0].SetUp + TimeSpan.FromDays(9 * 365) };
        SubmitDemand[] jittered = [far, .. week.Select(Jittered)];
        var scarce = arguments is [var count] ? int.Parse(count, null) : 118;

        var network = Backbone.Network;
        if (arguments.Length == 0)
        {
            Measure("as given", week, network.WithWavelengths(Ample));
            Measure("jittered, one for nine years", jittered, network.WithWavelengths(Ample));
        }

        Measure($"{scarce} wavelengths", week, network.WithWavelengths(scarce));
        return Task.CompletedTask;

        SubmitDemand Jittered(SubmitDemand demand) =>
            demand with { SetUp = demand.SetUp + Jitter(), TearDown = demand.TearDown + Jitter() };

        TimeSpan Jitter() => TimeSpan.FromMilliseconds(random.Next(240_000));
    }

    /// <summary>
    /// Each timed demand has one booking's window and another's ends, and takes the place of a third, so the load stays as it is.
    /// </summary>
    /// <returns>The median, in milliseconds.</returns>
    public static double Measure(
        string name, SubmitDemand[] week, Network network, Objective objective = Objective.Channels)
    {
        var (engine, state) = Backbone.Holding(week, network, new PlanningOptions { Objective = objective });
        var random = new Random(2);
        var times = new double[Decisions];
        var rejectedBefore = state.Ledger.Rejected;
        var leaving = week[1..];
        random.Shuffle(leaving);
        for (var index = 0; index < Decisions; index++)
        {
            state = engine.Handle(state, new CancelDemand(leaving[index].Id), state.Now).Last().State;
            var ends = week[random.Next(week.Length)];
            var demand = leaving[random.Next(leaving.Length)] with
            {
                Id = $"new{index}",
                MessageId = $"new{index}",
                Source = ends.Source,
                Destination = ends.Destination,
            };

            var started = Stopwatch.GetTimestamp();
            state = engine.Handle(state, demand, state.Now).Last().State;
            times[index] = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }
        Array.Sort(times);
        var took = $"median {times[Decisions / 2]:0.000} ms, 99th percentile {times[Decisions * 99 / 100]:0.000} ms";
        var refused = (double)(state.Ledger.Rejected - rejectedBefore) / Decisions;
        Console.WriteLine($"{name,-30} {took}, {refused:0.0%} refused, {state.Bookings.Count:N0} held");
        return times[Decisions / 2];
    }
}
