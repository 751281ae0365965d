using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>Kuri's methods as a whole, and the shortest routes that he compares them with.</summary>
public class KuriAlgorithmTests
{
    [Theory]
    [InlineData("shortest", Objective.Channels, 18)]
    [InlineData("shortest", Objective.Congestion, 5)]
    [InlineData("sequential", Objective.Wavelengths, 3)]
    [InlineData("tabu", Objective.Channels, 14)]
    [InlineData("tabu", Objective.Congestion, 3)]
    [InlineData("tabu", Objective.Wavelengths, 3)]
    [InlineData("annealing", Objective.Channels, 14)]
    [InlineData("annealing", Objective.Congestion, 3)]
    [InlineData("branch-and-bound", Objective.Channels, 14)]
    [InlineData("branch-and-bound", Objective.Congestion, 3)]
    public void The_example_of_the_thesis_costs_what_it_does_there(string algorithm, Objective objective, int cost)
    {
        var options = new PlanningOptions { Algorithm = algorithm, Objective = objective };

        var solution = Planner.Solve(ThesisExample.Network, ThesisExample.Demands, options);

        Assert.Equal(cost, Costing.Of(ThesisExample.Network, solution, options).Of(objective));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void Sequential_gives_the_largest_demand_the_shortest_route_and_the_next_an_empty_one(Conversion conversion)
    {
        Demand[] demands =
            [Given.Demand("small", "A B", "08:00 10:00"), Given.Demand("large", "A B", "09:00 12:00", lightpaths: 2)];
        var options = new PlanningOptions { Algorithm = "sequential", Conversion = conversion };

        var solution = Planner.Solve(Given.Network("A-B A-C C-B"), demands, options);

        Assert.Equal([2, 1], solution.Circuits.Select(circuit => circuit.Working.Route.Hops));
    }

    [Theory]
    [InlineData(null, 10)]
    [InlineData(3, 3)]
    public void Sequential_lists_ten_routes_unless_told(int? paths, int listed)
    {
        var options = new PlanningOptions { Algorithm = "sequential", Paths = paths };

        Assert.Equal(listed, Planner.Resolve(ThesisExample.Network, options).Paths);
    }

    [Fact]
    public void Annealing_with_a_budget_of_time_goes_on_after_it_freezes()
    {
        var network = ThesisExample.Network;
        var demands = ThesisExample.Demands;
        var options = new PlanningOptions { Algorithm = "annealing" };
        var timed = options with { Settings = options.Settings.Add("seconds", "600") };
        var stepsToFreeze = 0;
        Planner.Solve(network, demands, options, new SearchControl(watcher: _ => stepsToFreeze++));
        using var stop = new CancellationTokenSource();
        var steps = 0;

        Planner.Solve(network, demands, timed, new SearchControl(watcher: CountStep, stop: stop.Token));

        Assert.Equal(10 * stepsToFreeze, steps);

        void CountStep(SearchProgress progress)
        {
            steps++;
            if (steps == 10 * stepsToFreeze)
                stop.Cancel();
        }
    }

    [Theory]
    [InlineData(Objective.Channels, null)]
    [InlineData(Objective.Congestion, null)]
    [InlineData(Objective.Channels, 3)]
    [InlineData(Objective.Blocked, 2)]
    public void On_tiny_problems_branch_and_bound_proves_what_brute_force_finds(Objective objective, int? wavelengths)
    {
        foreach (var seed in Seeds.Chosen(15))
        {
            var (network, demands) = Varied.Tiny(new Random(seed), wavelengths, coarse: false);

            // With one iteration of tabu search to start from, the tree does the work.
            var options = new PlanningOptions { Objective = objective, Conversion = Conversion.Full, Paths = 2 };
            options = options with { Effort = 0.0001, Settings = options.Settings.Add("nodes", "1e12") };
            var problem = Problem.Offline(network, demands, options).Problem;
            var best = EveryColouring.Best(problem);

            var solution = new BranchAndBound().Solve(problem, new SearchControl());

            Assert.Equal(best, new Score(0, solution.Blocked, Checked.CostOf(problem, solution)));
            Assert.Equal(objective == Objective.Blocked ? best.Blocked : best.Cost, solution.Bound);
        }
    }

    [Fact]
    public void Branch_and_bound_finds_the_optimum_around_a_circuit_whose_wavelengths_are_stated()
    {
        var network = Given.Network("A-B B-C A-C");
        Demand[] demands =
        [
            Given.Demand("stated", "A B", "08:00 09:00") with { Route = ["A-B"], Wavelengths = [3] },
            Given.Demand("second hop", "B C", "08:00 09:00"),
            Given.Demand("late", "A C", "09:00 10:00"),
            Given.Demand("later", "A C", "10:00 11:00"),
        ];

        // A channel is saved only if both go the long way, which one iteration of tabu search cannot find.
        var options = new PlanningOptions { Algorithm = "branch-and-bound", Effort = 0.0001 };
        options = options with { Settings = options.Settings.Add("nodes", "1e12") };

        var solution = Planner.Solve(network, demands, options);

        Assert.Equal(demands.Length, solution.Circuits.Count);
        Assert.Equal(2, Costing.Of(network, solution, options).Channels);
        Assert.Equal(2, solution.Bound);
    }

    [Fact]
    public void Branch_and_bound_refuses_many_demands_and_claims_no_bound_for_a_tree_that_it_did_not_finish()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, 10, 8);
        var demands = Given.RandomDemands(random, network, 41);
        var options = new PlanningOptions { Algorithm = "branch-and-bound", Effort = 0.001 };

        var refusal = Assert.Throws<PlanningException>(() => Planner.Solve(network, demands, options));
        var unfinished = Planner.Solve(network, demands[..40], options);

        Assert.Contains("41 demands where it allows 40", refusal.Message);
        Assert.Equal(40, unfinished.Circuits.Count);
        Assert.Null(unfinished.Bound);
    }
}
