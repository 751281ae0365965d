using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class SoftSearchTests
{
    [Theory]
    [InlineData(Objective.Channels, 0.3)]
    [InlineData(Objective.Channels, 30)]
    [InlineData(Objective.Congestion, 0.3)]
    [InlineData(Objective.Congestion, 30)]
    public void After_random_moves_prices_are_the_changes_in_soft_cost_and_overflow_from_scratch(Objective objective, double sharpness)
    {
        var (random, model) = (new Random(2), Model(objective, count: 30));
        var (choices, peaks) = (model.Encode(null), new SoftPeaks<VectorKernel>(model));
        var prices = new OptionPrices<VectorKernel>(model, peaks);
        model.Fill(peaks.Loads, choices);
        peaks.Sharpen(sharpness);

        for (var move = 0; move < 400; move++)
        {
            var index = random.Next(choices.Length);
            var (item, held, before) = (model.Items[index], choices[index], model.LoadsOf(choices));
            var (soft, overflow) = (new double[32], new double[32]);
            prices.AddSoftCost(item, held, soft);
            prices.AddOverflow(item, held, 1, overflow);

            var next = choices[index] = random.Next(item.Menu.Options.Length);
            peaks.Move(item, held, next);

            Assert.Equal(model.LoadsOf(choices), peaks.Loads);
            Assert.Equal(SoftCost(peaks.Loads) - SoftCost(before), (soft[next] - soft[held]) / sharpness, 0.01);
            Assert.Equal(model.Measure(peaks.Loads).Overflow - model.Measure(before).Overflow, overflow[next] - overflow[held]);
        }

        double SoftCost(int[] loads) => Enumerable.Range(0, model.Gauges).Select(gauge => loads[model.CellsOf(gauge)]).Sum(cells =>
            cells.Max() is var peak ? peak + Math.Log(cells.Sum(load => Math.Exp(sharpness * (load - peak)))) / sharpness : 0);
    }

    [Fact]
    public void The_two_kernels_sum_to_the_same_bits_at_every_length()
    {
        var random = new Random(3);
        double[] weights = [.. Enumerable.Range(0, 120).Select(_ => Math.Exp(20 * random.NextDouble()))];

        for (var length = 0; length <= 100; length++)
        {
            Assert.Equal(ScalarKernel.Sum(ref weights[3], length), VectorKernel.Sum(ref weights[3], length));
            Assert.Equal(weights.Skip(3).Take(length).Sum(), VectorKernel.Sum(ref weights[3], length), 1e-4);
        }
    }

    [Theory]
    [InlineData(Objective.Channels)]
    [InlineData(Objective.Congestion)]
    public void The_two_kernels_and_any_number_of_threads_make_the_same_choices(Objective objective)
    {
        var model = Model(objective, count: 60);
        SoftAnnealing On(int threads) =>
            new(model, Schedule.For(model), new SearchControl()) { Seed = 5, Chains = 3, Threads = threads, Sweeps = 30 };

        var (vector, scalar) =
            (On(threads: 3).From<VectorKernel>(model.Encode(null)), On(threads: 1).From<ScalarKernel>(model.Encode(null)));

        Assert.Equal(vector.Choices, scalar.Choices);
        Assert.True(vector.Score.Beats(model.Measure(model.LoadsOf(model.Encode(null)))));
    }

    [Fact]
    public void The_loop_allocates_nothing()
    {
        var model = Model(Objective.Channels, count: 60);
        var (chain, climate) = (new Chain<VectorKernel>(model, Dice.From(1)), Schedule.For(model).First);
        chain.Start(model.Encode(null));

        Assert.Equal(0, new[] { Allocated(), Allocated(), Allocated() }.Min());

        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            chain.Enter(climate);
            chain.Sweep();
            chain.Record();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(0.7071)]
    [InlineData(1)]
    [InlineData(1.4143)]
    [InlineData(3e80)]
    public void The_portable_functions_are_close_to_the_platforms(double value)
    {
        Assert.Equal(Math.Log(value), PortableMath.Log(value), 4e-8);
        Assert.Equal(1, PortableMath.Exp(Math.Log(value)) / value, 1e-12);
    }

    private static LoadModel Model(Objective objective, int count)
    {
        var random = new Random(1);
        var network = Tangle.Network(random, wavelengths: 12, coarse: false);
        var problem = Problem.Offline(network, Tangle.Demands(random, network, count), new PlanningOptions()).Problem;
        return LoadModelling.Of(problem, RouteSearch.OptionsOf(problem), new Goal(objective, network.Capacity));
    }
}
