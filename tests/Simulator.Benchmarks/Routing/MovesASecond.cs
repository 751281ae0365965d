using System.Runtime.CompilerServices;
using Simulator.Planning;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Benchmarks;

internal sealed class MovesASecond : IBenchmark
{
    private const int Sweeps = 200, Repeats = 3;

    public string Name => "moves";

    public string Description =>
        "The routing search's moves a second: vector code beside scalar code, and two threads beside one. Takes NETWORK DEMANDS.";

    public Task Run(string[] arguments)
    {
        var set = DemandSet.From(arguments);
        var problem = Problem.Offline(set.Network, set.Demands, new PlanningOptions()).Problem;
        var model = LoadModelling.Of(problem, RouteSearch.OptionsOf(problem), new Goal(Objective.Channels));
        Console.WriteLine($"{set.Name}: a move is a demand priced on one other option, and taken there if that is drawn.");

        var vector = Rate<VectorKernel>("vector", model);
        Console.WriteLine($"  The vector kernel is {vector / Rate<ScalarKernel>("scalar twin", model):0.0} times as fast as that.");
        var free = Rate<FreeScalarKernel>("scalar, free to sum in any order", model);
        Console.WriteLine($"  The vector kernel is {vector / free:0.0} times as fast as that.");

        var (one, two) = (TwoChains(model, threads: 1), TwoChains(model, threads: 2));
        Console.WriteLine(
            $"Two chains take {one.TotalSeconds:0.00} s on one thread and {two.TotalSeconds:0.00} s on two: {one / two:0.00} times as fast.");
        return Task.CompletedTask;
    }

    private static double Rate<TKernel>(string name, LoadModel model) where TKernel : struct, IKernel
    {
        var runs = Enumerable.Range(0, Repeats).Select(_ => Measurement.Of(() => Anneal<TKernel>(model)));
        var ((cost, allocated), took) = runs.MinBy(run => run.Took.Processor);
        var rate = Sweeps * model.Items.Sum(item => item.Menu.Options.Length - 1.0) / took.Processor.TotalSeconds;
        Console.WriteLine(
            $"{name}: {rate / 1e6:0.0} million moves a second of processor time, {allocated} bytes allocated, {cost} channels");
        return rate;
    }

    private static (long Cost, long Allocated) Anneal<TKernel>(LoadModel model) where TKernel : struct, IKernel
    {
        var (chain, schedule) = (new Chain<TKernel>(model, Dice.From(1)), Schedule.For(model));
        chain.Start(model.Encode(null));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            if (sweep % 5 == 0)
                chain.Enter(schedule.At((double)sweep / Sweeps));
            chain.Sweep();
        }
        return ((long)chain.Record().Cost, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static TimeSpan TwoChains(LoadModel model, int threads)
    {
        var annealing =
            new SoftAnnealing(model, Schedule.For(model), new SearchControl()) { Seed = 1, Chains = 2, Threads = threads, Sweeps = Sweeps };
        return Enumerable.Range(0, Repeats).Min(_ => Measurement.Of(() => annealing.From(model.Encode(null))).Took.Wall);
    }

    /// <summary>The twin pays for keeping the vector's order of summing, so it alone would flatter the vector kernel.</summary>
    private readonly struct FreeScalarKernel : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Sum(ref double weights, int length)
        {
            var (even, odd, cell) = (0.0, 0.0, 0);
            for (; cell + 1 < length; cell += 2)
                (even, odd) = (even + Unsafe.Add(ref weights, cell), odd + Unsafe.Add(ref weights, cell + 1));
            return even + odd + Unsafe.Add(ref weights, cell) * (length & 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Shift(ref int loads, ref double weights, int length, int size, double factor) =>
            ScalarKernel.Shift(ref loads, ref weights, length, size, factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Excess(ref int loads, int length, int level, int most) => ScalarKernel.Excess(ref loads, length, level, most);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Split(ref double sumsThenWith, ref double totalsThenWithout, ref byte masks, int held, Step step, int count) =>
            ScalarKernel.Split(ref sumsThenWith, ref totalsThenWithout, ref masks, held, step, count);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void LogRatios(ref double numerators, ref double denominators, int count) =>
            ScalarKernel.LogRatios(ref numerators, ref denominators, count);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Scale(ref double totals, ref double values, double factor) => ScalarKernel.Scale(ref totals, ref values, factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void AddMasked(ref double totals, ref double prices, ref byte masks, int count) =>
            ScalarKernel.AddMasked(ref totals, ref prices, ref masks, count);
    }
}
