using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>Each bound on channels is tested alone, since a plan's cost would hide one that is too high.</summary>
public class BoundTests
{
    private static readonly PlanningOptions TwoPaths = new() { Paths = 2, Conversion = Conversion.Full };

    public enum Kind
    {
        Mixed,
        Shared,
        Wide,
        Modes,
    }

    [Theory]
    [InlineData(Kind.Mixed)]
    [InlineData(Kind.Shared)]
    [InlineData(Kind.Wide)]
    [InlineData(Kind.Modes)]
    public void No_bound_exceeds_the_optimum_and_whole_demands_prove_as_much_as_prices(Kind kind)
    {
        var gain = 0L;
        foreach (var seed in Seeds.Chosen(8))
        {
            var random = new Random(seed);
            var (problem, model) = Tiny(kind, random);
            var optimum = EveryRouting.Best(problem.Network, problem.Demands, problem.Options).Value;
            var choices = model.Encode(null);
            double[] anyPrices = [.. model.Base.Select(_ => 1 + random.NextDouble())];

            var byPrices = PriceBound.Of(model, sweeps: 2000, new SearchControl());
            var fromAnyPrices = PriceBound.From(model, anyPrices, choices, sweeps: 500, new SearchControl());
            var whole = WholeDemandBound.Of(problem, model, choices, effort: 0.3, new SearchControl());
            var forgetful = WholeDemandBound.Of(problem, model, choices, effort: 0.3, new SearchControl(), mostArcs: 1);

            Assert.All([byPrices, fromAnyPrices, whole, forgetful], bound => Assert.InRange(bound, 1, optimum));
            gain += whole - byPrices;
        }

        Assert.True(gain >= 0, $"Whole demands proved {-gain} less in all.");
    }

    [Theory]
    [InlineData(Objective.Channels)]
    [InlineData(Objective.Congestion)]
    public void The_bound_on_any_routes_is_at_most_the_optimum_over_all_of_them(Objective objective)
    {
        // No two nodes of a tiny network have so many routes between them.
        var everyRoute = TwoPaths with { Objective = objective, Paths = 20 };
        var tight = 0;
        foreach (var seed in Seeds.Chosen(10))
        {
            var (network, drawn) = Varied.Tiny(new Random(seed), wavelengths: null, coarse: false);
            var demands = drawn.Where(demand => seed % 2 == 0 || !demand.IsProtected);
            var (problem, _) = Problem.Offline(network, demands, everyRoute with { Paths = PlanningOptions.AllPaths });
            var optimum = EveryRouting.Best(network, problem.Demands, everyRoute).Value;

            var bound = PriceBound.OnAnyRoutes(problem, LoadGoal.For(objective), effort: 1, new SearchControl());

            Assert.InRange(bound, 1, optimum);
            tight += bound == optimum ? 1 : 0;
        }

        Assert.True(tight > 0, "No bound met its optimum, so one that is a little too high would pass.");
    }

    [Fact]
    public void With_all_paths_every_link_of_the_way_is_counted()
    {
        var network = Given.Network("A-B B-C C-D A-E E-F F-G G-D");
        var options = new PlanningOptions { Paths = PlanningOptions.AllPaths };

        Assert.Equal(3 * 5, Planner.Solve(network, [Given.Demand("far", "A D", "08:00 09:00", 5)], options).Bound);
    }

    [Fact]
    public void A_demand_that_could_go_half_one_way_and_half_another_is_charged_in_full()
    {
        // Halves of the wide demand would each fit in the channels that the narrow ones have paid for.
        var network = Given.Network("A-B B-D A-C C-D");
        string[] spans = ["A B", "B D", "A C", "C D"];
        var narrow = spans.Select(ends => Given.Demand(ends, ends, "08:00 09:00", 2) with { MaxKm = 1 });
        var (problem, model) = Modelled(network, [.. narrow, Given.Demand("wide", "A D", "10:00 11:00", 4)], TwoPaths);

        Assert.Equal(8, PriceBound.Of(model, sweeps: 2000, new SearchControl()));
        Assert.Equal(12, WholeDemandBound.Of(problem, model, model.Encode(null), effort: 1, new SearchControl()));
    }

    [Fact]
    public void Whole_demands_heed_a_stop_however_great_the_effort()
    {
        var (problem, model) = Tiny(Kind.Mixed, new Random(1));
        var optimum = EveryRouting.Best(problem.Network, problem.Demands, problem.Options).Value;
        var briefly = new SearchControl(TimeSpan.FromMilliseconds(20));

        var bound = WholeDemandBound.Of(problem, model, model.Encode(null), effort: 1e12, briefly);

        Assert.InRange(bound, long.MinValue, optimum);
    }

    [Fact]
    public void A_first_bound_with_shared_backups_is_at_least_that_of_the_working_routes_alone()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 8, chords: 5);
        var demands = Given.RandomDemands(random, network, 60);
        var (_, unprotected) = Modelled(network, demands, TwoPaths);
        var shared = demands.Select(demand => demand with { Protection = Protection.Shared });
        var (problem, model) = Modelled(network, [.. shared], TwoPaths);
        var bounds = new RoutingBounds(problem, model, effort: 0.2);

        bounds.RaiseBriefly(model.Encode(null), new SearchControl());

        var ofWorking = PriceBound.Of(unprotected, sweeps: 2000, new SearchControl());
        Assert.InRange(bounds.Value, ofWorking, model.ScoreOf(model.Encode(null)).Cost);
    }

    [Fact]
    public void Prices_that_are_learned_from_a_search_prove_more_than_even_ones_in_a_single_step()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 12, chords: 8);
        var demands = Given.RandomDemands(random, network, 2500, 3, Protection.Shared);
        var (_, model) = Modelled(network, demands, new PlanningOptions());
        var learned = new LearnedPrices(model);
        var schedule = RoutingSchedules.Offline(model);
        var soft = new CoolingSchedule(schedule.First with { Sharpness = 0.1 }, schedule.Last);
        var oneChain = new Chains(Count: 1, Threads: 1);
        var annealing = new RouteAnnealing(model, soft, oneChain, Seed: 1) { Learned = learned };
        var best = annealing.From(model.Encode(null), new StopRule(new SearchControl(), Budget: 30));
        var noTime = new SearchControl(TimeSpan.Zero);

        var fromEven = PriceBound.Of(model, sweeps: 0, noTime);
        var fromLearned = PriceBound.From(model, learned.Sums, best.Plan, sweeps: 0, noTime);

        Assert.InRange(fromLearned, fromEven + 1, best.Score.Cost);
    }

    [Theory]
    [InlineData(Protection.None, 40)]
    [InlineData(Protection.Shared, 20)]
    public void Threads_change_neither_the_plan_nor_its_bound(Protection protection, int count)
    {
        var random = new Random(2);
        var network = Given.RandomNetwork(random, nodes: 9, chords: 6);
        var drawn = Given.RandomDemands(random, network, count, mostLightpaths: 8, protection);
        Demand[] demands = [.. drawn.Select(Spread)];
        var options = TwoPaths with { Effort = 0.05 };

        var alone = Planner.Solve(network, demands, options with { Threads = 1 });
        var together = Planner.Solve(network, demands, options with { Threads = 3 });

        Assert.Equal(alone.Circuits.Select(RouteOption.Of), together.Circuits.Select(RouteOption.Of));
        Assert.Equal(alone.Bound, together.Bound);

        static Demand Spread(Demand demand, int place)
        {
            var days = TimeSpan.FromDays(place / 4);
            return demand with { Window = new Window(demand.Window.Start + days, demand.Window.End + days) };
        }
    }

    private static (Problem Problem, LoadModel Model) Tiny(Kind kind, Random random)
    {
        var network = kind == Kind.Modes
            ? Flex.Network(random, nodes: 6, chords: 4, slots: null)
            : Varied.Network(random, wavelengths: null, coarse: false);
        var demands = kind switch
        {
            Kind.Mixed => Varied.Demands(random, network, 6),
            Kind.Shared => Given.RandomDemands(random, network, 5, mostLightpaths: 4, Protection.Shared),
            Kind.Wide => Given.RandomDemands(random, network, 10, mostLightpaths: 100),
            _ => Flex.Demands(random, network, 7),
        };
        var options = kind == Kind.Modes ? TwoPaths with { Conversion = Conversion.None } : TwoPaths;
        return Modelled(network, demands, options);
    }

    private static (Problem Problem, LoadModel Model) Modelled(
        Network network,
        Demand[] demands,
        PlanningOptions options)
    {
        var (problem, _) = Problem.Offline(network, demands, options);
        return (problem, LoadModelBuilder.Build(problem, problem.AllOptions(), LoadGoal.Channels));
    }
}
