using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class RouteAnnealingTests
{
    /// <summary>More than any demand here has options, in whole blocks.</summary>
    private const int RoomForOptions = 32;

    [Theory]
    [InlineData(Objective.Channels, 0.3)]
    [InlineData(Objective.Channels, 30)]
    [InlineData(Objective.Congestion, 0.3)]
    [InlineData(Objective.Congestion, 30)]
    public void After_random_moves_prices_are_the_changes_in_soft_cost_and_overflow_from_scratch(
        Objective objective,
        double sharpness)
    {
        var random = new Random(2);
        var model = Model(objective, demands: 30);
        var choices = model.Encode(null);
        var loads = new ChosenLoads<VectorKernel>(model);
        var prices = new OptionPrices<VectorKernel>(model, loads);
        model.Fill(loads.Peaks.Loads, choices);
        loads.Peaks.Sharpen(sharpness);

        for (var move = 0; move < 400; move++)
        {
            var index = random.Next(choices.Length);
            var demand = model.Demands[index];
            var held = choices[index];
            var next = random.Next(demand.Candidates.Options.Length);
            int[] before = [.. choices];
            var soft = new double[RoomForOptions];
            var overflow = new double[RoomForOptions];

            prices.AddSoftCost(demand, held, soft);
            prices.AddOverflow(demand, held, price: 1, overflow);
            loads.Move(demand, held, next);
            choices[index] = next;

            Assert.Equal(model.LoadsOf(choices), loads.Peaks.Loads);
            var softRise = SoftCost(model, choices, sharpness) - SoftCost(model, before, sharpness);
            Assert.Equal(softRise, (soft[next] - soft[held]) / sharpness, 0.01);
            var overflowRise = model.ScoreOf(choices).Overflow - model.ScoreOf(before).Overflow;
            Assert.Equal(overflowRise, overflow[next] - overflow[held]);
        }
    }

    [Theory]
    [InlineData(Objective.Channels, 0.1)]
    [InlineData(Objective.Channels, 5)]
    [InlineData(Objective.Congestion, 5)]
    public void With_modes_too_prices_are_the_changes_from_scratch_and_costs_are_the_plain_costing_s(
        Objective objective,
        double sharpness)
    {
        const double OverflowPrice = 0.25;
        var random = new Random(3);
        var network = Flex.Network(random, nodes: 7, chords: 5, slots: 24);
        var (problem, _) = Problem.Offline(network, Flex.Demands(random, network, 40), new PlanningOptions());
        var goal = LoadGoal.For(objective) with { Capacity = network.Capacity };
        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), goal);
        var choices = model.Encode(null);
        var loads = new ChosenLoads<VectorKernel>(model);
        var prices = new SlotPrices<VectorKernel>(model, loads);
        model.Fill(loads.Peaks.Loads, choices);
        loads.Peaks.Sharpen(sharpness);

        for (var move = 0; move < 300; move++)
        {
            var index = random.Next(choices.Length);
            var demand = model.Demands[index];
            var held = choices[index];
            var next = random.Next(demand.Candidates.Options.Length);
            var before = PriceOfAll();
            var totals = new double[RoomForOptions];

            prices.Add(demand, held, OverflowPrice * sharpness, totals);
            loads.MoveSlots(demand, held, next);
            choices[index] = next;

            Assert.Equal(model.LoadsOf(choices), loads.Peaks.Loads);
            Assert.Equal(PriceOfAll() - before, (totals[next] - totals[held]) / sharpness, 0.01);
            var plain = Costing.Of(network, model.SolutionOf(problem, choices), problem.Options);
            Assert.Equal(plain.Of(objective), model.ScoreOf(choices).Cost);
        }

        double PriceOfAll() => SoftCost(model, choices, sharpness) + OverflowPrice * model.ScoreOf(choices).Overflow;
    }

    [Theory]
    [InlineData(Objective.Channels)]
    [InlineData(Objective.Congestion)]
    public void The_two_kernels_and_any_number_of_threads_make_the_same_choices(Objective objective)
    {
        var model = Model(objective, demands: 60);
        var shortest = model.Encode(null);
        var stop = new StopRule(new SearchControl(), Budget: 30);

        var vector = On(threads: 3).From<VectorKernel>(shortest, stop);
        var scalar = On(threads: 1).From<ScalarKernel>(shortest, stop);

        Assert.Equal(vector.Plan, scalar.Plan);
        Assert.True(vector.Score.Beats(model.ScoreOf(shortest)));

        RouteAnnealing On(int threads) =>
            new(model, RoutingSchedules.Offline(model), new Chains(Count: 3, threads), Seed: 5);
    }

    [Fact]
    public void The_loop_allocates_nothing()
    {
        var model = Model(Objective.Channels, demands: 60);
        var stage = RoutingSchedules.Offline(model).First;
        var chain = new RoutingChain<VectorKernel>(model, Dice.From(1));
        chain.Start(model.Encode(null));

        // The runtime itself may allocate while it compiles, so the least of some runs counts.
        Assert.Equal(0, new[] { Allocated(), Allocated(), Allocated() }.Min());

        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            chain.Enter(stage);
            chain.TryBatch();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static double SoftCost(LoadModel model, int[] choices, double sharpness)
    {
        var cells = model.LoadsOf(choices);
        return Enumerable.Range(0, model.Peaks).Sum(peak => PlainSoftPeak.Of(cells[model.CellsOf(peak)], sharpness));
    }

    private static LoadModel Model(Objective objective, int demands)
    {
        var random = new Random(1);
        var network = Varied.Network(random, wavelengths: 12, coarse: false);
        var (problem, _) = Problem.Offline(network, Varied.Demands(random, network, demands), new PlanningOptions());
        var goal = LoadGoal.For(objective) with { Capacity = network.Capacity };
        return LoadModelBuilder.Build(problem, problem.AllOptions(), goal);
    }
}
