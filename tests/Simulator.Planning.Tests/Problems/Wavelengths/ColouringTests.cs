using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class ColouringTests
{
    private static readonly PlanningOptions Options = new() { Algorithm = "shortest", Effort = 0.02 };

    [Fact]
    public void Demands_that_follow_one_another_share_a_wavelength()
    {
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00"), Given.Demand("y", "A B", "10:00 12:00")];

        var solution = Planner.Solve(Given.Network("A-B"), demands, Options);

        Assert.All(solution.Circuits, circuit => Assert.Equal([0], circuit.Working.Wavelengths));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void A_demand_with_no_other_route_sends_one_that_has_the_long_way(Conversion conversion)
    {
        var network = Given.Network("A-B A-C C-B", wavelengths: 1);
        var free = Given.Demand("free", "A B", "08:00 10:00");
        var tied = Given.Demand("tied", "A B", "09:00 12:00") with { Avoid = ["C"] };

        var solution = Planner.Solve(network, [free, tied], Options with { Conversion = conversion });

        Assert.Equal([2, 1], solution.Circuits.Select(circuit => circuit.Working.Route.Hops));
    }

    [Fact]
    public void Of_two_that_cannot_both_be_carried_the_smaller_is_rejected()
    {
        var small = Given.Demand("small", "A B", "08:00 10:00");
        var large = Given.Demand("large", "A B", "09:00 12:00", lightpaths: 3);

        var solution = Planner.Solve(Given.Network("A-B", wavelengths: 3), [small, large], Options);

        var rejection = Assert.Single(solution.Rejections);
        Assert.Equal(("small", Reason.NoCapacity), (rejection.Demand.Id, rejection.Refusal.Reason));
    }

    [Theory]
    [InlineData(Conversion.None, null, false)]
    [InlineData(Conversion.None, 8, false)]
    [InlineData(Conversion.None, 8, true)]
    [InlineData(Conversion.Full, 8, false)]
    public void Every_circuit_has_room_and_no_rejected_demand_has(Conversion conversion, int? wavelengths, bool coarse)
    {
        foreach (var seed in Seeds.Chosen(10))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths, coarse);
            var demands = Varied.Demands(random, network, 45);
            var live = Varied.Live(network, demands, Options with { Conversion = conversion });

            // It keeps the fixed circuits and loses the incumbent, so that demands may be rejected.
            var problem = live.With(live.Demands);

            var solution = Colouring.Of(problem, problem.ShortestOptions());

            var occupancy = Checked.OccupancyOf(problem, solution);
            var rejected = solution.Rejections.Select(rejection => rejection.Demand);
            Assert.All(rejected, demand => Assert.Null(occupancy.FitFirst(demand, problem.OptionsOf(demand))));
        }
    }

    [Fact]
    public void A_table_finds_the_same_free_wavelengths_as_an_occupancy_while_demands_come_and_go()
    {
        var random = new Random(1);
        var network = Varied.Network(random, wavelengths: 40, coarse: true);
        var problem = Problem.Offline(network, Varied.Demands(random, network, 200), Options).Problem;
        var table = new WavelengthTable(problem);
        var occupancy = problem.Fixed;

        for (var move = 0; move < 1000; move++)
        {
            var assignment = table.Assignments[random.Next(table.Assignments.Length)];
            if (assignment.Circuit is { } held)
                occupancy = occupancy.Remove(held);
            table.Unassign(assignment);
            var options = problem.OptionsOf(assignment.Demand);
            var option = options[random.Next(options.Length)];

            var circuit = table.Fit(assignment, option);

            Assert.Equal(occupancy.Fit(assignment.Demand, option), circuit);
            if (circuit is null)
                continue;
            table.Assign(assignment, circuit);
            occupancy = occupancy.Add(circuit);
        }
    }

    [Fact]
    public void A_set_too_large_for_DSATUR_needs_no_more_wavelengths_on_one_span_than_its_peak()
    {
        var network = Given.Network("A-B");
        var demands = Given.RandomDemands(new Random(1), network, 3_100, mostLightpaths: 1);

        var cost = Costing.Of(network, Planner.Solve(network, demands, Options), Options);

        Assert.Equal(cost.Congestion, cost.Wavelengths);
    }
}
