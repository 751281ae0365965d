using Simulator.Planning.Literature;

namespace Simulator.Planning.Tests;

public class SpareColouringTests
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
}
