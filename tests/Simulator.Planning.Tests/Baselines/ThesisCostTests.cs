using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class ThesisCostTests
{
    [Theory]
    [InlineData("A-B#2", "09:00 12:00", 4)]
    [InlineData("A-B#1", "10:00 12:00", 4)]
    [InlineData("A-B#1", "09:00 12:00", 7)]
    public void Backups_of_three_and_four_share_four_channels_unless_they_overlap_in_time_and_in_route(
        string route, string window, int spare)
    {
        var network = Given.Network("A-B#1 A-B#2 A-B#3");
        var three = Given.Demand("x", "A B", "08:00 10:00", 3, Protection.Shared);
        var four = Given.Demand("y", "A B", window, 4, Protection.Shared);
        var backup = Given.Way(network, three, "A-B#3");
        Circuit[] circuits =
        [
            new(three, Given.Way(network, three, "A-B#1"), backup),
            new(four, Given.Way(network, four, route), backup),
        ];

        Assert.Equal(spare, SpareColouring.Of(network, circuits));
    }

    [Fact]
    public void The_colouring_count_overstates_the_need_where_small_backups_could_lie_side_by_side_under_a_large_one()
    {
        var network = Given.Network("A-B#1 A-B#2 A-B#3");
        Circuit[] circuits = [Shared("large", 2, "A-B#1"), Shared("x", 1, "A-B#2"), Shared("y", 1, "A-B#2")];

        Assert.Equal(3, SpareColouring.Of(network, circuits));
        Assert.Equal(2, Costing.Of(network, new Solution(circuits, []), new PlanningOptions()).Spare);

        Circuit Shared(string id, int lightpaths, string route)
        {
            var demand = Given.Demand(id, "A B", "08:00 10:00", lightpaths, Protection.Shared);
            return new Circuit(demand, Given.Way(network, demand, route), Given.Way(network, demand, "A-B#3"));
        }
    }

    [Theory]
    [InlineData(Objective.Channels, Protection.Shared, 30)]
    [InlineData(Objective.Channels, Protection.Shared, 400)]
    [InlineData(Objective.Congestion, Protection.Dedicated, 30)]
    public void A_walk_prices_each_move_as_a_count_from_scratch_does(Objective objective, Protection protection, int count)
    {
        var random = new Random(1);
        var dice = Dice.From(1);
        var network = Tangle.Network(random, null, coarse: false);
        var drawn = Tangle.Demands(random, network, count);
        var demands = drawn.Select(demand => demand.Protection == Protection.Shared ? demand with { Protection = protection } : demand);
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
