using Simulator.Planning.Algorithms;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class FewestBlockedTests
{
    private static readonly PlanningOptions Options = new() { Objective = Objective.Blocked, Effort = 0.02 };

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void One_long_demand_gives_way_to_two_short_ones_and_the_bound_proves_it(Conversion conversion)
    {
        var network = Given.Network("A-B B-C", wavelengths: 1);
        Demand[] demands =
        [
            Given.Demand("long", "A C", "08:00 12:00"),
            Given.Demand("x", "A B", "09:00 13:00"),
            Given.Demand("y", "B C", "09:00 13:00"),
        ];

        var solution = Planner.Solve(network, demands, Options with { Conversion = conversion });

        Assert.Equal("long", Assert.Single(solution.Rejections).Demand.Id);
        Assert.Equal(1, solution.Bound);
    }

    [Fact]
    public void A_demand_too_large_for_any_fibre_counts_whole_in_the_bound()
    {
        var huge = Given.Demand("huge", "A B", "08:00 12:00", lightpaths: 5);
        var small = Given.Demand("small", "A B", "09:00 13:00");

        var solution = Planner.Solve(Given.Network("A-B A-C C-B", wavelengths: 4), [huge, small], Options);

        Assert.Equal(5, solution.Bound);
    }

    [Fact]
    public void Where_all_fit_the_fewest_channels_break_the_tie()
    {
        var solution = Planner.Solve(ThesisExample.Network, ThesisExample.Demands, Options with { Wavelengths = 8 });

        var cost = Costing.Of(ThesisExample.Network, solution, Options);
        Assert.Equal((0, 14), (cost.Blocked, cost.Channels));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void On_tiny_problems_it_blocks_as_little_as_brute_force_and_its_bound_is_no_higher(Conversion conversion)
    {
        foreach (var seed in Seeds.Chosen(15))
        {
            var (network, demands) = Varied.Tiny(new Random(seed), wavelengths: 2, coarse: false);
            var options = Options with { Paths = 2, Conversion = conversion };
            var problem = Problem.Offline(network, demands, options).Problem;
            var best = EveryColouring.Best(problem);

            var solution = new AutoBlocking().Solve(problem, new SearchControl());

            Checked.OccupancyOf(problem, solution);
            Assert.Equal(best.Blocked, solution.Blocked);
            Assert.InRange(solution.Bound!.Value, 0, best.Blocked);
        }
    }
}
