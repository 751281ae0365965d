using Simulator.Planning.Algorithms;
using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class FewestWavelengthsTests
{
    private static readonly PlanningOptions Options = new() { Objective = Objective.Wavelengths, Effort = 0.1 };

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    public void The_example_of_the_thesis_needs_three_wavelengths_and_no_fewer(string algorithm)
    {
        var options = Options with { Algorithm = algorithm };

        var solution = Planner.Solve(ThesisExample.Network, ThesisExample.Demands, options);

        Assert.Equal(3, Costing.Of(ThesisExample.Network, solution, Options).Wavelengths);
        Assert.Equal(3, solution.Bound);
    }

    [Fact]
    public void A_wide_demand_finds_the_way_round_another_although_most_of_its_wavelengths_are_free()
    {
        // Every listed route starts with A-M.
        var fan = string.Join(' ', Enumerable.Range(0, 5).Select(via => $"M-v{via} v{via}-B"));
        var network = Given.Network($"A-M {fan} A-p:9 p-q:9 q-r:9 r-s:9 s-B:9");
        Demand[] demands =
        [
            Given.Demand("x", "A B", "08:00 12:00", lightpaths: 20),
            Given.Demand("y", "A B", "09:00 13:00", lightpaths: 20),
        ];

        var solution = Planner.Solve(network, demands, Options);

        Assert.Equal(20, Costing.Of(network, solution, Options).Wavelengths);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Routes_beyond_the_listed_ones_are_found_and_the_bound_knows_which_are_allowed(bool duplex)
    {
        var network = Given.Network(string.Join(' ', Enumerable.Range(0, 6).Select(via => $"A-v{via} v{via}-B")));
        Demand[] demands = duplex
            ? [.. Static(6, "A", "B").Concat(Static(6, "B", "A")).Select(demand => demand with { Duplex = true })]
            : [.. Static(12, "A", "B")];

        var free = Planner.Solve(network, demands, Options);
        var listed = Planner.Solve(network, demands, Options with { Paths = 4 });

        Assert.Equal((2, 2.0), (Costing.Of(network, free, Options).Wavelengths, free.Bound));
        Assert.Equal((3, 3.0), (Costing.Of(network, listed, Options).Wavelengths, listed.Bound));
    }

    [Fact]
    public void Searched_routes_keep_to_what_a_demand_avoids_and_to_the_reach()
    {
        var network = Given.Network("A-B A-C C-B A-D:50 D-B A-E E-B");
        Demand[] demands = [.. Static(8, "A", "B").Select(demand => demand with { Avoid = ["C"] })];

        var solution = Planner.Solve(network, demands, Options with { Reach = 10 });

        Assert.Equal(4, Costing.Of(network, solution, Options).Wavelengths);
    }

    [Fact]
    public void Only_exact_proves_that_an_odd_ring_needs_a_wavelength_more_than_its_load()
    {
        var network = Given.Network("0-1 1-2 2-3 3-4 4-0");
        Demand[] demands = [.. Enumerable.Range(0, 5).SelectMany(node => Static(1, $"{node}", $"{(node + 2) % 5}"))];
        var options = Options with { Paths = 1 };

        Assert.Equal(2, Planner.Solve(network, demands, options).Bound);
        Assert.Equal(3, Planner.Solve(network, demands, options with { Algorithm = "exact" }).Bound);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_tiny_problems_auto_and_exact_match_brute_force_and_no_bound_passes_it(bool coarse)
    {
        foreach (var seed in Seeds.Chosen(12))
        {
            var (network, demands) = Varied.Tiny(new Random(seed), wavelengths: 3 + seed % 2, coarse);
            var options = Options with { Paths = 2, Seed = seed };
            var problem = Problem.Offline(network, demands, options).Problem;
            var best = EveryColouring.Best(problem);

            var auto = new AutoWavelengths().Solve(problem, new SearchControl());
            var exact = new ExactWavelengths().Solve(problem, new SearchControl());

            Assert.Equal(best, new Score(Overflow: 0, exact.Blocked, Checked.CostOf(problem, exact)));
            Assert.Equal(best.Cost, exact.Bound);
            Assert.Equal(best.Blocked, auto.Blocked);
            Assert.InRange(auto.Bound!.Value, 0, Checked.CostOf(problem, auto));
            if (best.Blocked == 0)
                Assert.Equal(best.Cost, Checked.CostOf(problem, auto));
        }
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(null, true)]
    [InlineData(7, true)]
    public void With_free_routes_every_circuit_has_room_and_first_fit_does_no_better(int? wavelengths, bool coarse)
    {
        foreach (var seed in Seeds.Chosen(4))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths, coarse);
            var demands = Varied.Demands(random, network, 30);
            var problem = Problem.Offline(network, demands, Options with { Effort = 0.03 }).Problem;
            var firstFit = new FirstFit().Solve(problem, new SearchControl());

            var solution = new AutoWavelengths().Solve(problem, new SearchControl());

            Assert.InRange(solution.Bound!.Value, 1, Checked.CostOf(problem, solution));
            Assert.False(problem.ScoreOf(firstFit).Beats(problem.ScoreOf(solution)));
        }
    }

    [Fact]
    public void A_search_that_is_stopped_returns_the_plan_that_it_has_reported_or_a_better_one()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, 12, 10);
        using var stop = new CancellationTokenSource();
        var costs = new List<double>();
        var control = new SearchControl(TimeSpan.FromHours(1), NoteAndStop, stop.Token);

        var solution = Planner.Solve(network, Given.RandomDemands(random, network, 100), Options, control);

        Assert.InRange(Costing.Of(network, solution, Options).Wavelengths!.Value, solution.Bound!.Value, costs[0]);

        void NoteAndStop(SearchProgress progress)
        {
            costs.Add(progress.Cost!.Value);
            stop.Cancel();
        }
    }

    [Fact]
    public void Exact_refuses_a_program_that_would_not_fit_in_memory()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, 12, 10);
        var demands = Given.RandomDemands(random, network, 300, mostLightpaths: 40);
        var options = Options with { Algorithm = "exact", Effort = 0.001 };

        var refusal = Assert.Throws<PlanningException>(() => Planner.Solve(network, demands, options));

        Assert.Contains("too much for an exact method", refusal.Message);
    }

    /// <summary>Demands for one lightpath each, for all of time.</summary>
    private static IEnumerable<Demand> Static(int count, string source, string destination) =>
        from index in Enumerable.Range(0, count)
        select new Demand($"{source}{index}", source, destination, Lightpaths: 1, Window.Always);
}
