using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class WalkTests
{
    [Theory]
    [InlineData(Objective.Channels, Protection.Shared, 30)]
    [InlineData(Objective.Channels, Protection.Shared, 400)]
    [InlineData(Objective.Congestion, Protection.Dedicated, 30)]
    public void A_walk_prices_each_move_as_a_count_from_scratch_does(
        Objective objective,
        Protection protection,
        int count)
    {
        var random = new Random(1);
        var dice = Dice.From(1);
        var network = Varied.Network(random, null, coarse: false);
        var demands =
            from demand in Varied.Demands(random, network, count)
            select demand.Protection == Protection.Shared ? demand with { Protection = protection } : demand;
        var problem = Problem.Offline(network, demands, new PlanningOptions { Objective = objective }).Problem;
        var walk = new Walk(problem);

        for (var move = 0; move < 100; move++)
        {
            var neighbour = walk.Draw(ref dice);
            var price = walk.CostOf(neighbour);
            walk.MoveTo(neighbour);

            Circuit[] circuits = [.. walk.Current.Zip(problem.Demands, (option, demand) => option.For(demand))];
            var cost = Costing.Of(network, new Solution(circuits, []), problem.Options);
            var spare = SpareColouring.Of(network, circuits);
            Assert.Equal(objective == Objective.Channels ? cost.Working + spare : cost.Congestion, price);
            Assert.Equal(price, walk.Cost);
            Assert.True(spare >= cost.Spare);
        }
    }
}
