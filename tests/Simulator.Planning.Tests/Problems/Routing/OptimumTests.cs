using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>On instances small enough to try every plan, the algorithms and bounds are held to the optimum.</summary>
public class OptimumTests
{
    private static readonly PlanningOptions Cold =
        new() { Algorithm = "exact", Settings = new PlanningOptions().Settings.Add("warm-start", "0") };

    /// <summary>Between the tips of a star, each pair of them shares a span.</summary>
    private static readonly Demand[] RoundTheStar =
    [
        Given.Demand("A B", "A B", "08:00 09:00") with { Duplex = true },
        Given.Demand("B C", "B C", "08:00 09:00") with { Duplex = true },
        Given.Demand("C A", "C A", "08:00 09:00") with { Duplex = true },
    ];

    [Theory]
    [InlineData(Objective.Channels, null)]
    [InlineData(Objective.Congestion, null)]
    [InlineData(Objective.Channels, 4)]
    [InlineData(Objective.Congestion, 4)]
    [InlineData(Objective.Blocked, 3)]
    public void Exact_proves_the_optimum_and_auto_reaches_it_and_proves_a_cost_too(
        Objective objective,
        int? wavelengths)
    {
        foreach (var seed in Seeds.Chosen(12))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths, coarse: false);
            var conversion = wavelengths is null ? Conversion.None : Conversion.Full;
            var options = Cold with { Objective = objective, Paths = 2, Conversion = conversion };
            var briefAuto = options with { Algorithm = "auto", Settings = options.Settings.Clear(), Effort = 0.2 };
            var drawn = seed % 2 == 0 ? Varied.Demands(random, network, 5) : Given.RandomDemands(random, network, 7);
            var demands = Problem.Offline(network, drawn, options).Problem.Demands;
            var best = EveryRouting.Best(network, demands, options);
            var optimum = objective == Objective.Blocked ? best.Blocked : best.Value;

            var exact = Planner.Solve(network, demands, options);
            var auto = Planner.Solve(network, demands, briefAuto);

            Assert.Equal((seed, best, optimum), (seed, EveryRouting.Rank(network, exact, options), exact.Bound));
            Assert.Equal((seed, best), (seed, EveryRouting.Rank(network, auto, options)));
            Assert.InRange(auto.Bound!.Value, objective == Objective.Blocked ? 0 : optimum, optimum);
        }
    }

    [Theory]
    [InlineData(Conversion.Full, 0)]
    [InlineData(Conversion.None, 1)]
    public void Exact_proves_that_three_demands_round_a_star_need_conversion_to_fit_in_two_wavelengths(
        Conversion conversion,
        int blocked)
    {
        var star = Given.Network("A-H B-H C-H", wavelengths: 2);

        var solution =
            Planner.Solve(star, RoundTheStar, Cold with { Objective = Objective.Blocked, Conversion = conversion });

        Assert.Equal(blocked, solution.Rejections.Count);
        Assert.Equal(blocked, solution.Bound);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("auto")]
    public void A_dearer_route_is_proved_to_be_needed_where_the_cheapest_cannot_be_coloured(string algorithm)
    {
        var network = Given.Network("A-H B-H C-H A-X:5 X-Y:5 Y-B:5", wavelengths: 2);

        var solution = Planner.Solve(network, RoundTheStar, algorithm == "exact" ? Cold : new PlanningOptions());

        Assert.Equal((Blocked: 0, Value: 14), EveryRouting.Rank(network, solution, Cold));
        Assert.Equal(14, solution.Bound);
    }

    [Fact]
    public void Exact_refuses_what_is_too_much_for_it()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 12, chords: 8);
        var demands = Given.RandomDemands(random, network, 20_000, 1, Protection.Dedicated);

        var refusal = Assert.Throws<PlanningException>(() => Planner.Solve(network, demands, Cold));

        Assert.Contains("--algorithm auto", refusal.Message);
    }

    [Fact]
    public void Exact_with_no_time_left_still_gives_a_plan_and_a_bound()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 8, chords: 4);
        var demands = Given.RandomDemands(random, network, 40);
        var options = new PlanningOptions { Algorithm = "exact" };

        var solution = Planner.Solve(network, demands, options, new SearchControl(TimeSpan.Zero));

        Assert.Equal(40, solution.Circuits.Count);
        Assert.InRange(solution.Bound!.Value, 1, EveryRouting.Rank(network, solution, Cold).Value);
    }
}
