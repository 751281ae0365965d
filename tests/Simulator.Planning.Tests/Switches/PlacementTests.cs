namespace Simulator.Planning.Tests;

public class PlacementTests
{
    private static readonly Network Star = Given.Network("H-A H-B H-C H-D", wavelengths: 8);
    private static readonly PlanningOptions Placing = new() { Objective = Objective.Switches, Effort = 0.1, Threads = 1 };

    public static TheoryData<string> Algorithms { get; } = ["auto", "exact", "lagrangean", "upgrade"];

    [Theory]
    [InlineData("10:00 12:00", 4, SwitchKind.Fiber, 1600)]
    [InlineData("09:00 12:00", 4, SwitchKind.Waveband, 2400)]
    [InlineData("09:00 12:00", 5, SwitchKind.Wavelength, 7200)]
    public void A_hub_gets_the_coarsest_switch_that_can_part_its_demands(string window, int lightpaths, SwitchKind kind, double cost)
    {
        var plan = Place(Star, [Given.Demand("x", "A B", "08:00 10:00", 3), Given.Demand("y", "A C", window, lightpaths)], Placing);

        Assert.Equal(
            (kind, cost, cost), (plan.Switches!.Single(node => node.Id == "H").Switch, plan.Cost.Switches!.Value, plan.Bound!.Value));
    }

    [Fact]
    public void A_mixed_node_pays_for_finer_switches_only_on_the_spans_that_need_them()
    {
        var plan = Place(Star, Parting, Placing with { MixedNodes = true });

        var hub = new Node("H") { Switch = SwitchKind.Waveband, Ends = new Dictionary<string, SwitchKind> { ["H-D"] = SwitchKind.Fiber } };
        Assert.Equal((hub, 2200), (plan.Switches!.Single(node => node.Id == "H"), plan.Cost.Switches!.Value));
    }

    [Fact]
    public void With_splitting_a_route_may_turn_back_to_spare_a_switch()
    {
        var plan = Place(Star, Parting, Placing with { Split = true });

        Assert.Equal((1600, 4), (plan.Cost.Switches!.Value, plan.Circuits.Max(circuit => circuit.Working.Route.Length)));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("lagrangean")]
    [InlineData("upgrade")]
    public void Only_with_splitting_is_a_demand_larger_than_a_fibre_carried(string algorithm)
    {
        var ring = Given.Network("A-B B-C C-A", wavelengths: 4);
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 6)];

        Assert.Single(Place(ring, demands, Placing).Rejected);
        var split = Place(ring, demands, Placing with { Algorithm = algorithm, Split = true });
        Assert.Equal((2, 6), (split.Circuits.Count, split.Circuits.Sum(circuit => circuit.Lightpaths)));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void What_no_switches_can_carry_is_rejected_and_not_paid_for(string algorithm)
    {
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 8), Given.Demand("y", "A C", "08:00 10:00", 9)];

        var plan = Place(Star, demands, Placing with { Algorithm = algorithm });

        Assert.True(plan.Rejected is [{ Reason.Name: "no-capacity" }, ..]);
        Assert.Equal((1600, 1600), (plan.Cost.Switches!.Value, plan.Bound!.Value));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void No_demands_need_only_fibre_switches(string algorithm) =>
        Assert.Equal(1600, Place(Star, [], Placing with { Algorithm = algorithm }).Cost.Switches);

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Stopped_before_it_starts_it_still_gives_a_plan(string algorithm)
    {
        var plan = Place(Star, Parting, Placing with { Algorithm = algorithm }, new SearchControl(stop: new CancellationToken(true)));

        Assert.Empty(plan.Rejected);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("lagrangean")]
    [InlineData("upgrade")]
    public void Plans_keep_to_every_limit_on_routes_whatever_the_sizes(string algorithm)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, nodes: 7, chords: 3, wavelengths: seed == 0 ? 1 : 6);
            var demands = Given.RandomDemands(random, network, 25)
                .Select(demand => demand with { Avoid = random.Next(5) == 0 ? ["n0-n1#0"] : [] });
            var options = Placing with
            {
                Algorithm = algorithm,
                BandSize = seed == 0 ? 1 : new[] { 1, 2, 3, 6 }[seed % 4],
                Paths = seed % 3 == 1 ? 2 : null,
                Reach = seed % 3 == 2 ? 150 : null,
                Split = seed % 5 == 0,
                MixedNodes = seed % 2 == 1,
                Effort = 0.0001,
            };

            Assert.NotEmpty(Place(network, [.. demands], options).Circuits);
        }
    }

    [Fact]
    public void Each_freedom_and_each_downgrade_can_only_help_and_threads_change_nothing()
    {
        var random = new Random(5);
        var network = Given.Network("H-A H-B H-C H-D D-E D-F A-B", wavelengths: 8);
        Demand[] demands = [.. Given.RandomDemands(random, network, 18, 2).Select(demand => demand with { Window = Window.Always })];
        var options = Placing with { Effort = 0.001 };
        (long?, double?) Standing(PlanningOptions options) =>
            Place(network, demands, options).Cost is var cost ? (cost.Blocked, cost.Switches) : default;
        (long?, double?) Source(string name, string downgrade) =>
            Standing(options with { Algorithm = name, Settings = options.Settings.Add("downgrade", downgrade) });

        var (whole, split) = (Standing(options), Standing(options with { Split = true }));

        Assert.True(whole.Item2 > 200 * network.LinkCount, "Fibre switches suffice, so little is tested.");
        Assert.InRange(Standing(options with { MixedNodes = true }), default, whole);
        Assert.InRange(Source("upgrade", "1"), default, Source("upgrade", "0"));
        Assert.All([whole, Source("upgrade", "1"), Source("lagrangean", "0"), Source("lagrangean", "1")],
            each => Assert.InRange(split, default, each));
        Assert.Equal(
            Planner.Solve(network, demands, options with { Split = true, MixedNodes = true }).Circuits,
            Planner.Solve(network, demands, options with { Split = true, MixedNodes = true, Threads = 3 }).Circuits);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1")]
    public void Both_rules_upgrade_the_switch_that_is_in_the_way(string reusable)
    {
        Demand[] demands = [.. Parting.Select(demand => demand with { Lightpaths = 1 })];
        var settings = Placing.Settings.Add("reusable", reusable).Add("downgrade", "0");

        var plan = Place(Star, demands, Placing with { Algorithm = "upgrade", Paths = 1, Settings = settings });

        Assert.Equal(["H"], plan.Switches!.Where(node => node.Switch != SwitchKind.Fiber).Select(node => node.Id));
    }

    [Theory]
    [InlineData("mesh7.static-42", 5600)]
    [InlineData("mesh12.static-70", 10000)]
    [InlineData("mesh28.static-36", 18000)]
    public void Fibre_switches_carry_the_reference_sets(string name, double cost)
    {
        var network = Formats.NetworkFile.Read(Folders.Shared($"data/networks/{name.Split('.')[0]}.json"));
        var demands = Formats.DemandFile.ReadFixed(Folders.Shared($"data/demands/{name}.csv"));

        Assert.Equal(cost, Place(network, [.. demands], Placing with { Effort = 1 }).Cost.Switches);
    }

    private static Demand[] Parting => [Given.Demand("x", "A B", "08:00 10:00", 4), Given.Demand("y", "A C", "08:00 10:00", 4)];

    /// <summary>Fails unless the plan verifies.</summary>
    private static Plan Place(Network network, Demand[] demands, PlanningOptions options, SearchControl? control = null)
    {
        var plan = Plan.Of(network, Planner.Solve(network, demands, options, control), Planner.Resolve(network, options));
        Assert.Empty(Verifier.Check(network, demands, plan).Faults);
        return plan;
    }
}
