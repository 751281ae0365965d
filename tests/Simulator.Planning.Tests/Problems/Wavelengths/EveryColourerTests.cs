using Simulator.Planning.Algorithms;
using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>What holds alike for the searches that colour, and for the baselines.</summary>
public class EveryColourerTests
{
    public static TheoryData<string, Objective> Algorithms { get; } = new()
    {
        { "auto", Objective.Wavelengths },
        { "exact", Objective.Wavelengths },
        { "auto", Objective.Blocked },
        { "sequential", Objective.Wavelengths },
        { "tabu", Objective.Wavelengths },
        { "tabu", Objective.Channels },
        { "annealing", Objective.Channels },
        { "annealing", Objective.Congestion },
    };

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void No_demands_make_an_empty_plan(string algorithm, Objective objective)
    {
        var solution = Planner.Solve(Given.Network("A-B"), [], OptionsFor(algorithm, objective));

        Assert.Empty(solution.Circuits);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Threads_do_not_change_the_plan(string algorithm, Objective objective)
    {
        var random = new Random(3);
        var network = Varied.Network(random, wavelengths: 6, coarse: false);
        var demands = Varied.Demands(random, network, 20);
        var options = OptionsFor(algorithm, objective) with { Paths = algorithm == "exact" ? 1 : null, Effort = 0.01 };

        var one = Planner.Solve(network, demands, options with { Threads = 1 });
        var two = Planner.Solve(network, demands, options with { Threads = 2 });

        Assert.Equal(one.Circuits, two.Circuits);
        Assert.Equal(one.Bound, two.Bound);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Stopped_before_it_starts_it_still_answers_every_demand(string algorithm, Objective objective)
    {
        var random = new Random(4);
        var network = Varied.Network(random, wavelengths: 6, coarse: false);
        var demands = Varied.Demands(random, network, 20);
        var stopped = new SearchControl(stop: new CancellationToken(canceled: true));

        var solution = Planner.Solve(network, demands, OptionsFor(algorithm, objective) with { Paths = 2 }, stopped);

        Assert.Equal(20, solution.Circuits.Count + solution.Rejections.Count);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void In_the_daemon_it_rejects_nothing_and_its_moves_lower_the_cost(string name, Objective objective)
    {
        var gain = 0.0;
        foreach (var seed in Seeds.Chosen(4))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths: seed == 0 ? 9 : null, coarse: seed == 1);
            var demands = seed < 2 ? Varied.Demands(random, network, 20) : Given.RandomDemands(random, network, 40);
            var (algorithm, options) = PlanningOptionRules.Resolve(network, OptionsFor(name, objective), live: true);
            var problem = Varied.Live(network, demands, options);
            Circuit[] movable = [.. problem.Incumbent!];
            var held = problem.Fixed.Circuits.Concat(movable);
            var before = held.Aggregate(LivePlan.Empty(problem.Network, options), (plan, circuit) => plan.Add(circuit));

            var solution = algorithm.Solve(problem, new SearchControl());

            Assert.Empty(solution.Rejections);
            Assert.Null(solution.Bound);
            if (objective == Objective.Wavelengths)
                Checked.OccupancyOf(problem, solution);
            var replanning = new Replanning(before);
            var moves = replanning.Search(algorithm, movable, effort: 1, problem.Seed, CancellationToken.None);
            gain += before.Value - replanning.Settle(moves).Value;
        }
        Assert.True(gain > 0);
    }

    private static PlanningOptions OptionsFor(string algorithm, Objective objective) =>
        new() { Algorithm = algorithm, Objective = objective };
}
