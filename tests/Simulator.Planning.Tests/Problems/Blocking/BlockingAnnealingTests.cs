using Simulator.Planning.Algorithms;
using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class BlockingAnnealingTests
{
    [Fact]
    public void It_gives_up_one_long_demand_for_the_two_that_it_keeps_out()
    {
        Demand[] demands =
        [
            Given.Demand("long", "A C", "08:00 12:00", 3),
            Given.Demand("x", "A B", "09:00 10:00", 2),
            Given.Demand("y", "B C", "10:00 11:00", 2),
        ];
        var network = Given.Network("A-B B-C", wavelengths: 3);
        var options = new PlanningOptions { Effort = 0.02, Conversion = Conversion.Full };
        var (problem, _) = Problem.Offline(network, demands, options);
        var firstCome = new FirstFit().Solve(problem, new SearchControl());

        var solution = BlockingAnnealing.Of(problem, firstCome, bound: 0, effort: 1, new SearchControl());

        Assert.Equal("long", solution.Rejections.Single().Demand.Id);
    }
}
