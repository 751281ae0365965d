using Simulator.Planning.Core;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class GroomingTests
{
    private static readonly PlanningOptions Banded = new()
    {
        Objective = Objective.Ports,
        BandSize = 4,
        Threads = 1,
        Chains = 1,
        Effort = 0.1,
    };

    private static readonly Protection[] Mixed = [Protection.None, Protection.Shared, Protection.Dedicated];

    public static TheoryData<string, int?, int?> Cases =>
    [
        .. from algorithm in new[] { "auto", "tabu", "shortest", "first-fit" }
           from bandSize in new int?[] { null, 3 }
           from wavelengths in new int?[] { null, 10 }
           select (algorithm, bandSize, wavelengths),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_algorithm_gives_a_plan_that_verifies_with_protection_and_short_capacity(
        string algorithm, int? bandSize, int? wavelengths)
    {
        var random = new Random(3);
        var network = Given.RandomNetwork(random, 7, 3, wavelengths);
        var demands = Given.RandomDemands(random, network, 24, 4, Mixed);
        var asked = Banded with
        {
            Algorithm = algorithm,
            BandSize = bandSize,
            Effort = 0.03,
            WavelengthCost = new(7, 2, 1.2),
        };
        var options = Planner.Resolve(network, asked);

        var solution = Planner.Solve(network, demands, options);

        Assert.Empty(Verifier.Check(network, demands, Plan.Of(network, solution, options)).Faults);
        var fewestCarried = wavelengths is null ? demands.Length : demands.Length / 2;
        Assert.InRange(solution.Circuits.Count, fewestCarried, demands.Length);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(1)]
    [InlineData(null)]
    public void After_random_moves_the_search_and_the_daemon_count_what_a_fresh_count_does(int? bandSize)
    {
        const double Sharpness = 4;
        var random = new Random(4);
        var dice = Dice.From(4);
        var network = Given.RandomNetwork(random, 8, 4);
        var options = Banded with { BandSize = bandSize, WavelengthCost = new(3, 2, 1.5) };
        var demands = Given.RandomDemands(random, network, 50, 9, bandSize is null ? [] : Mixed);
        var (problem, _) = Problem.Offline(network, demands, options);
        var model = new GroomingModel(problem);
        var state = new GroomingState(model, DirectGroups.On(problem, problem.ShortestOptions()));
        var atRandom = new CheapestAssignment(model, state) { Noise = 1000 };
        state.Loads.Sharpen(Sharpness);
        state.Prices.Update();

        for (var round = 0; round < 6; round++)
        {
            for (var move = 0; move < 100; move++)
            {
                var demand = random.Next(model.Demands.Length);
                state.TakeOut(demand);
                state.Assign(demand, atRandom.For(demand, ref dice));
                state.Prices.Update();
            }

            var plain = Costing.Of(network, new Solution(state.Circuits(), []), options).Ports!.Value;
            Assert.Equal(plain, state.Prices.TrueScore().Cost, 1e-6);
            Assert.Equal(plain, problem.Costs.ValueOf(problem.Fixed.Add(state.Circuits())), 1e-6);

            var kept = state.Prices.SoftCost;
            state.Loads.Sharpen(Sharpness);
            state.Prices.Update();
            Assert.Equal(state.Prices.SoftCost, kept, 1e-2);
        }
    }

    [Theory]
    [InlineData(1, 4, 1.0, false)]
    [InlineData(2, 3, 0.7, false)]
    [InlineData(3, 2, 2.0, true)]
    [InlineData(4, null, 1.0, true)]
    [InlineData(5, null, 1.3, false)]
    public void Exact_proves_an_optimum_that_lies_between_the_bound_and_the_cost_of_auto(
        int seed, int? bandSize, double exponent, bool protects)
    {
        var random = new Random(seed);
        var network = Given.RandomNetwork(random, 5, 1);
        var demands = Given.RandomDemands(random, network, protects ? 3 : 5, 5, protects ? [Protection.Shared] : []);
        var options = Banded with { BandSize = bandSize, Paths = 2, WavelengthCost = new(1, 2, exponent), Effort = 1 };
        var cold = options with { Algorithm = "exact", Settings = options.Settings.Add("warm-start", "0") };

        var auto = Plan.Of(network, Planner.Solve(network, demands, options), options);
        var exact = Plan.Of(network, Planner.Solve(network, demands, cold), cold);

        Assert.Equal(exact.Cost.Ports!.Value, exact.Bound!.Value, 1e-3);
        Assert.InRange(exact.Cost.Ports.Value, auto.Bound!.Value, auto.Cost.Ports!.Value + 1e-6);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    public void A_lone_lightpath_changes_groups_to_fill_bands_that_are_there_anyway(string algorithm)
    {
        Demand[] demands =
        [
            Given.Demand("first hop", "A B", "08:00 10:00", 3),
            Given.Demand("second hop", "B C", "08:00 10:00", 3),
            Given.Demand("lone", "A C", "08:00 10:00"),
        ];

        var solution = Planner.Solve(Given.Network("A-B B-C"), demands, Banded with { Algorithm = algorithm });

        var rides = solution.Circuits.ToDictionary(each => each.Demand.Id, each => each.Working.Rides.ToArray());
        Assert.Equal([.. rides["first hop"], .. rides["second hop"]], rides["lone"]);
    }

    [Fact]
    public void Kuris_search_keeps_one_group_through_an_idle_time_and_auto_ends_it()
    {
        var network = Given.Network("A-B A-C");
        Demand[] demands =
        [
            Given.Demand("x", "A B", "08:00 09:00", 4),
            Given.Demand("y", "A C", "09:00 10:00", 4),
            Given.Demand("z", "A B", "10:00 11:00", 4),
        ];

        var tabu = Planner.Solve(network, demands, Banded with { Algorithm = "tabu" });
        var auto = Planner.Solve(network, demands, Banded);

        Assert.Equal(new NodePorts("A", Wavelength: 4 + 8, Band: 2 + 2), NodePorts.OfAll(network, tabu, Banded)[0]);
        Assert.Equal(new NodePorts("A", Wavelength: 4 + 4, Band: 2 + 1), NodePorts.OfAll(network, auto, Banded)[0]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4)]
    public void What_does_not_fit_is_rejected_by_every_algorithm(int? bandSize)
    {
        var network = Given.Network("A-B", wavelengths: 4);
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 3), Given.Demand("y", "A B", "09:00 11:00", 3)];

        Assert.All(["auto", "tabu", "exact"], algorithm =>
        {
            var options = Banded with { Algorithm = algorithm, BandSize = bandSize };
            Assert.Single(Planner.Solve(network, demands, options).Rejections);
        });
    }

    [Fact]
    public void The_number_of_threads_changes_nothing()
    {
        var random = new Random(6);
        var network = Given.RandomNetwork(random, 8, 4);
        var demands = Given.RandomDemands(random, network, 40, 9);
        var options = Banded with { Chains = 3, Effort = 0.05 };

        var onOne = Planner.Solve(network, demands, options);
        var onThree = Planner.Solve(network, demands, options with { Threads = 3 });

        Assert.Equal(onOne.Circuits, onThree.Circuits);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4)]
    public void No_demands_cost_the_switches_fixed_prices(int? bandSize)
    {
        var network = Given.Network("A-B");

        Assert.All(["auto", "tabu", "exact", "shortest"], algorithm =>
        {
            var options = Banded with { Algorithm = algorithm, BandSize = bandSize, WavelengthCost = new(5, 1, 1) };
            Assert.Equal(10, Costing.Of(network, Planner.Solve(network, [], options), options).Ports);
        });
    }
}
