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
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var network = Tangle.Network(random, wavelengths: 14, coarse: false);
            var problem =
                Tangle.Live(network, Tangle.Demands(random, network, 5 + seed % 20), new PlanningOptions { Conversion = Conversion.Full });
            var model = LoadModelling.Of(problem, RouteSearch.OptionsOf(problem), new Goal(objective, network.Capacity));
            int[] choices = [.. model.Items.Select(item => random.Next(item.Menu.Options.Length))];
            Circuit[] circuits =
                [.. problem.Fixed.Circuits, .. model.Decode(choices).Zip(problem.Demands, (option, demand) => option.For(demand))];

            var score = model.Measure(model.LoadsOf(choices));

            Assert.Equal(Costing.Of(network, new Solution(circuits, []), problem.Options).Of(objective), score.Cost);
            Assert.Equal(LinkLoad.OfAll(network, circuits).Any(load => load.Busiest > network.Capacity(load.Link)), score.Overflow > 0);
            overflows.Add(score.Overflow > 0);
        }
        Assert.Equal(2, overflows.Count);
    }

    [Fact]
    public void A_link_has_crests_only_for_the_demands_that_could_use_it()
    {
        Demand[] demands =
        [
            Given.Demand("long", "A B", "08:00 20:00"),
            .. Enumerable.Range(10, 9).Select(hour => Given.Demand($"d{hour}", "C D", $"{hour}:00 {hour}:30")),
        ];
        var problem = Problem.Offline(Given.Network("A-B C-D"), demands, new PlanningOptions()).Problem;

        var model = LoadModelling.Of(problem, RouteSearch.OptionsOf(problem), new Goal(Objective.Channels));

        Assert.All(model.Runs, run => Assert.Equal(1, run.Length));
    }

    [Fact]
    public void A_model_that_would_be_too_large_leaves_crests_out_and_never_costs_too_much()
    {
        var random = new Random(1);
        var network = Tangle.Network(random, wavelengths: null, coarse: false);
        var problem = Problem.Offline(network, Tangle.Demands(random, network, 200), new PlanningOptions()).Problem;
        var (options, goal) = (RouteSearch.OptionsOf(problem), new Goal(Objective.Channels));

        var (whole, thin) = (LoadModelling.Of(problem, options, goal), LoadModelling.Of(problem, options, goal, mostCells: 1000));

        Assert.Equal((true, false), (whole.IsComplete, thin.IsComplete));
        Assert.InRange(thin.Cells, 1, whole.Cells / 2);
        Assert.InRange(thin.Measure(thin.LoadsOf(thin.Encode(null))).Cost, 1, whole.Measure(whole.LoadsOf(whole.Encode(null))).Cost);
    }
}
