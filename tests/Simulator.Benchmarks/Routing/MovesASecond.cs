using Simulator.Planning;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Benchmarks;

internal sealed class MovesASecond : IBenchmark
{
    private const int Sweeps = 200;
    private const int SweepsPerStage = 5;
    private const int Repeats = 3;

    public string Name => "moves";

    public string Description =>
        "The routing search's moves a second: vector code beside scalar code, and two threads beside one. "
        + "Takes NETWORK DEMANDS.";

    public Task Run(string[] arguments)
    {
        var set = DemandSet.From(arguments);
        var (problem, _) = Problem.Offline(set.Network, set.Demands, new PlanningOptions());
        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), LoadGoal.Channels);
        Console.WriteLine(
            $"{set.Name}: a move is a demand priced on one other option, and taken there if that is drawn.");

        var vector = Rate<VectorKernel>("vector", model);
        var twin = Rate<ScalarKernel>("scalar twin", model);
        Console.WriteLine($"  The vector kernel is {vector / twin:0.0} times as fast as that.");
        var free = Rate<FreeScalarKernel>("scalar, free to sum in any order", model);
        Console.WriteLine($"  The vector kernel is {vector / free:0.0} times as fast as that.");

        var one = TwoChains(model, threads: 1).TotalSeconds;
        var two = TwoChains(model, threads: 2).TotalSeconds;
        Console.WriteLine(
            $"Two chains take {one:0.00} s on one thread and {two:0.00} s on two: {one / two:0.00} times as fast.");
        return Task.CompletedTask;
    }

    private static double Rate<TKernel>(string name, LoadModel model)
        where TKernel : struct, IKernel
    {
        var runs = Enumerable.Range(0, Repeats).Select(_ => Measurement.Of(() => Anneal<TKernel>(model)));
        var ((cost, allocated), took) = runs.MinBy(run => run.Took.Processor);
        var movesPerSweep = model.Demands.Sum(demand => demand.Candidates.Options.Length - 1.0);
        var rate = Sweeps * movesPerSweep / took.Processor.TotalSeconds;
        var speed = $"{rate / 1e6:0.0} million moves a second of processor time";
        Console.WriteLine($"{name}: {speed}, {allocated} bytes allocated, {cost} channels");
        return rate;
    }

    private static (long Cost, long Allocated) Anneal<TKernel>(LoadModel model)
        where TKernel : struct, IKernel
    {
        var schedule = RoutingSchedules.Offline(model);
        var chain = new RoutingChain<TKernel>(model, Dice.From(1));
        chain.Start(model.Encode(null));

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            if (sweep % SweepsPerStage == 0)
                chain.Enter(schedule.At((double)sweep / Sweeps));
            chain.Sweep();
        }
        chain.Record();
        return ((long)chain.BestScore.Cost, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static TimeSpan TwoChains(LoadModel model, int threads)
    {
        var annealing =
            new RouteAnnealing(model, RoutingSchedules.Offline(model), new Chains(Count: 2, threads), Seed: 1);
        var stop = new StopRule(new SearchControl(), Sweeps);
        return Enumerable.Range(0, Repeats)
            .Min(_ => Measurement.Of(() => annealing.From(model.Encode(null), stop)).Took.Wall);
    }
}
