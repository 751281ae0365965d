using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class LoadModelTests
{
    [Theory]
    [InlineData(Objective.Channels)]
    [InlineData(Objective.Congestion)]
    public void Any_choice_costs_what_the_plain_costing_says_and_overflows_when_a_link_is_too_full(Objective objective)
    {
        var overflows = new HashSet<bool>();
        foreach (var seed in Seeds.Chosen(60))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths: 14, coarse: false);
            var demands = Varied.Demands(random, network, 5 + seed % 20);
            var problem = Varied.Live(network, demands, new PlanningOptions { Conversion = Conversion.Full });
            var goal = LoadGoal.For(objective) with { Capacity = network.Capacity };
            var model = LoadModelBuilder.Build(problem, problem.AllOptions(), goal);
            int[] choices = [.. model.Demands.Select(demand => random.Next(demand.Candidates.Options.Length))];

            var score = model.ScoreOf(choices);

            Circuit[] circuits = [.. problem.Fixed.Circuits, .. model.SolutionOf(problem, choices).Circuits];
            var isTooFull = LinkLoad.OfAll(network, circuits).Any(load => load.Busiest > network.Capacity(load.Link));
            Assert.Equal(Costing.Of(network, new Solution(circuits, []), problem.Options).Of(objective), score.Cost);
            Assert.Equal(isTooFull, score.Overflow > 0);
            overflows.Add(isTooFull);
        }
        Assert.Equal([false, true], overflows.Order());
    }

    [Fact]
    public void A_rejected_demand_blocks_its_lightpaths_and_loads_nothing()
    {
        Demand[] demands =
            [Given.Demand("carried", "A B", "08:00 10:00", 2), Given.Demand("rejected", "A B", "09:00 11:00", 3)];
        var (problem, _) = Problem.Offline(Given.Network("A-B"), demands, new PlanningOptions());
        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), LoadGoal.Channels with { MayReject = true });

        var choices = model.Encode([problem.ShortestOptions()[0], null]);

        Assert.Equal(new Score(Overflow: 0, Blocked: 3, Cost: 2), model.ScoreOf(choices));
        Assert.Equal("rejected", model.SolutionOf(problem, choices).Rejections.Single().Demand.Id);
    }

    [Fact]
    public void A_link_has_crests_only_for_the_demands_that_could_use_it()
    {
        var elsewhere = Enumerable.Range(10, 9).Select(hour => Given.Demand($"d{hour}", "C D", $"{hour}:00 {hour}:30"));
        Demand[] demands = [Given.Demand("long", "A B", "08:00 20:00"), .. elsewhere];
        var (problem, _) = Problem.Offline(Given.Network("A-B C-D"), demands, new PlanningOptions());

        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), LoadGoal.Channels);

        Assert.All(model.Runs, run => Assert.Equal(1, run.Length));
    }

    [Fact]
    public void A_model_that_would_be_too_large_leaves_crests_out_and_never_costs_too_much()
    {
        var random = new Random(1);
        var network = Varied.Network(random, wavelengths: null, coarse: false);
        var (problem, _) = Problem.Offline(network, Varied.Demands(random, network, 200), new PlanningOptions());
        var options = problem.AllOptions();

        var whole = LoadModelBuilder.Build(problem, options, LoadGoal.Channels);
        var thin = LoadModelBuilder.Build(problem, options, LoadGoal.Channels, mostCells: 1000);

        Assert.True(whole.IsComplete);
        Assert.False(thin.IsComplete);
        Assert.InRange(thin.Cells, 1, whole.Cells / 2);
        Assert.InRange(thin.ScoreOf(thin.Encode(null)).Cost, 1, whole.ScoreOf(whole.Encode(null)).Cost);
    }
}
