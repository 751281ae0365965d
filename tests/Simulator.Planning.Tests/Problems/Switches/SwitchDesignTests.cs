namespace Simulator.Planning.Tests;

/// <summary>Placing switches, by every algorithm.</summary>
public class SwitchDesignTests
{
    private static readonly Network Star = Given.Network("H-A H-B H-C H-D", wavelengths: 8);
    private static readonly Network Crowded = Given.Network("H-A H-B H-C H-D D-E D-F A-B", wavelengths: 8);
    private static readonly PlanningOptions Placing =
        new() { Objective = Objective.Switches, Effort = 0.1, Threads = 1 };
    private static readonly PlanningOptions Brief = Placing with { Effort = 0.001 };

    /// <summary>They come to the hub by one span, and leave it by two.</summary>
    private static readonly Demand[] Parting =
        [Given.Demand("x", "A B", "08:00 10:00", 4), Given.Demand("y", "A C", "08:00 10:00", 4)];

    private static readonly Demand[] CrowdingDemands =
    [
        .. from demand in Given.RandomDemands(new Random(5), Crowded, 18, 2)
           select demand with { Window = Window.Always },
    ];

    public static TheoryData<string> Algorithms { get; } = ["auto", "exact", "lagrangean", "upgrade"];

    [Theory]
    [InlineData("10:00 12:00", 4, SwitchKind.Fiber, 1600)]
    [InlineData("09:00 12:00", 4, SwitchKind.Waveband, 2400)]
    [InlineData("09:00 12:00", 5, SwitchKind.Wavelength, 7200)]
    public void A_hub_gets_the_coarsest_switch_that_parts_its_demands(
        string window,
        int lightpaths,
        SwitchKind kind,
        double cost)
    {
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 3), Given.Demand("y", "A C", window, lightpaths)];

        var plan = Place(Star, demands, Placing);

        Assert.Equal(kind, HubOf(plan).Switch);
        Assert.Equal(cost, plan.Cost.Switches);
        Assert.Equal(cost, plan.Bound);
    }

    /// <summary>
    /// Table I of Yen and others: the hub drops a band of each fibre that comes in, and passes the other.
    /// </summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_hub_that_drops_fibres_whole_needs_bands_to_pass_any_of_them(string algorithm)
    {
        string[] ends = ["A H", "B H", "H D", "A C", "B D"];
        Demand[] demands = [.. ends.Select(pair => Given.Demand(pair, pair, "08:00 10:00", 4))];
        var options = Placing with { Algorithm = algorithm };

        var inPart = Place(Star, demands, options);
        var whole = Place(Star, demands, options with { Drop = DropRule.Whole });

        Assert.Equal((SwitchKind.Fiber, 1600), (HubOf(inPart).Switch, inPart.Cost.Switches));
        Assert.Equal((SwitchKind.Waveband, 2400), (HubOf(whole).Switch, whole.Cost.Switches));
        Assert.Empty(whole.Rejected);
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("1", 2)]
    public void The_paper_s_heuristic_reroutes_only_what_passes_the_upgraded_switch(string keepRoutes, int hops)
    {
        // The hub cannot drop from a fibre that it passes, so 'local' goes round, and 'parting' has the hub upgraded.
        var network = Given.Network("H-A H-B H-C A-D D-H", wavelengths: 4).WithBandSize(1);
        Demand[] demands =
        [
            Given.Demand("passing", "A B", "08:00 10:00"),
            Given.Demand("local", "A H", "08:00 10:00"),
            Given.Demand("parting", "A C", "08:00 10:00"),
        ];
        var settings = Placing.Settings.Add("keep-routes", keepRoutes);
        var options = Placing with { Algorithm = "upgrade", Drop = DropRule.Whole, Paths = 2, Settings = settings };

        var plan = Place(network, demands, options);

        Assert.Equal(SwitchKind.Wavelength, HubOf(plan).Switch);
        Assert.Equal(hops, plan.Circuits.Single(circuit => circuit.Demand == "local").Working.Route.Length);
    }

    [Fact]
    public void The_paper_s_downgrades_move_no_lightpath()
    {
        var savings = new List<double?>();
        foreach (var seed in Seeds.Chosen(6))
        {
            Demand[] demands = [.. Given.RandomDemands(new Random(seed), Crowded, 18, 2)];

            var plain = Place(Crowded, demands, Paper(downgrade: "0"));
            var downgraded = Place(Crowded, demands, Paper(downgrade: "1"));

            Assert.Equal(plain.Circuits.Select(WayOf).Order(), downgraded.Circuits.Select(WayOf).Order());
            savings.Add(plain.Cost.Switches - downgraded.Cost.Switches);
        }
        Assert.Contains(savings, saving => saving > 0);

        static PlanningOptions Paper(string downgrade)
        {
            var options = Chang("upgrade", downgrade);
            return options with { Settings = options.Settings.Add("keep-routes", "1") };
        }

        static string WayOf(PlanCircuit circuit)
        {
            var way = circuit.Working;
            return $"{circuit.Demand} {string.Join(' ', way.Route)} {string.Join(' ', way.Wavelengths!.Value)}";
        }
    }

    [Fact]
    public void A_mixed_node_pays_for_finer_switches_only_on_the_spans_that_need_them()
    {
        var plan = Place(Star, Parting, Placing with { MixedNodes = true });

        var ends = new Dictionary<string, SwitchKind> { ["H-D"] = SwitchKind.Fiber };
        Assert.Equal(new Node("H") { Switch = SwitchKind.Waveband, Ends = ends }, HubOf(plan));
        Assert.Equal(2200, plan.Cost.Switches);
    }

    [Fact]
    public void With_splitting_a_route_may_turn_back_to_spare_a_switch()
    {
        var plan = Place(Star, Parting, Placing with { Split = true });

        Assert.Equal(1600, plan.Cost.Switches);
        Assert.Equal(4, plan.Circuits.Max(circuit => circuit.Working.Route.Length));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("lagrangean")]
    [InlineData("upgrade")]
    public void Only_with_splitting_is_a_demand_larger_than_a_fibre_carried(string algorithm)
    {
        var ring = Given.Network("A-B B-C C-A", wavelengths: 4);
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 6)];

        var whole = Place(ring, demands, Placing);
        var split = Place(ring, demands, Placing with { Algorithm = algorithm, Split = true });

        Assert.Single(whole.Rejected);
        Assert.Equal(2, split.Circuits.Count);
        Assert.Equal(6, split.Circuits.Sum(circuit => circuit.Lightpaths));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void What_no_switches_can_carry_is_rejected_and_not_paid_for(string algorithm)
    {
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 8), Given.Demand("y", "A C", "08:00 10:00", 9)];

        var plan = Place(Star, demands, Placing with { Algorithm = algorithm });

        Assert.True(plan.Rejected is [{ Reason.Name: "no-capacity" }, ..]);
        Assert.Equal(1600, plan.Cost.Switches);
        Assert.Equal(1600, plan.Bound);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void No_demands_need_only_fibre_switches(string algorithm) =>
        Assert.Equal(1600, Place(Star, [], Placing with { Algorithm = algorithm }).Cost.Switches);

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Stopped_before_it_starts_it_still_gives_a_plan(string algorithm)
    {
        var stopped = new SearchControl(stop: new CancellationToken(canceled: true));

        var plan = Place(Star, Parting, Placing with { Algorithm = algorithm }, stopped);

        Assert.Empty(plan.Rejected);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("lagrangean")]
    [InlineData("upgrade")]
    public void Plans_keep_to_every_limit_on_routes_whatever_the_sizes(string algorithm)
    {
        foreach (var seed in Seeds.Chosen(12))
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, nodes: 7, chords: 3, wavelengths: seed == 0 ? 1 : 6);
            var keepRoutes = $"{seed / 6 % 2}";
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
                Drop = seed % 4 < 2 ? DropRule.Whole : DropRule.Part,
                Settings = algorithm == "auto" ? Placing.Settings : Placing.Settings.Add("keep-routes", keepRoutes),
                Effort = 0.0001,
            };

            Assert.NotEmpty(Place(network, [.. demands], options).Circuits);
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_route_that_is_just_as_long_as_the_reach_is_taken_however_its_spans_add_up(string algorithm)
    {
        // Only the longer way has room for the last demand, and in floating point 0.1 + 0.2 is more than 0.3.
        const string Spans = "A-B:0.1 A-B#2:0.1 A-B#3:0.1 A-B#4:0.1 A-C:0.1 C-B:0.2";
        var network = Given.Network(Spans, wavelengths: 1).WithBandSize(1);
        var demands = Enumerable.Range(0, 5).Select(number => Given.Demand($"x{number}", "A B", "08:00 10:00"));

        var plan = Place(network, [.. demands], Placing with { Algorithm = algorithm, Reach = 0.3 });

        Assert.Empty(plan.Rejected);
    }

    [Fact]
    public void Each_freedom_can_only_help()
    {
        var strict = RankOnCrowded(Brief);

        Assert.True(strict.Cost > Brief.PortCost * Crowded.LinkCount, "Fibre switches suffice, so little is tested.");
        AssertNoWorse(RankOnCrowded(Brief with { MixedNodes = true }), than: strict);
        AssertNoWorse(RankOnCrowded(Brief with { Split = true }), than: strict);
    }

    [Fact]
    public void Downgrades_can_only_help()
    {
        var plain = RankOnCrowded(Chang("upgrade", downgrade: "0"));
        var downgraded = RankOnCrowded(Chang("upgrade", downgrade: "1"));

        AssertNoWorse(downgraded, than: plain);
    }

    [Theory]
    [InlineData("upgrade", "1")]
    [InlineData("lagrangean", "0")]
    [InlineData("lagrangean", "1")]
    public void With_splitting_auto_is_no_worse_than_Chang_s_methods(string algorithm, string downgrade) =>
        AssertNoWorse(RankOnCrowded(Brief with { Split = true }), than: RankOnCrowded(Chang(algorithm, downgrade)));

    [Fact]
    public void Threads_change_nothing()
    {
        var options = Brief with { Split = true, MixedNodes = true };

        var alone = Planner.Solve(Crowded, CrowdingDemands, options with { Threads = 1 });
        var together = Planner.Solve(Crowded, CrowdingDemands, options with { Threads = 3 });

        Assert.Equal(alone.Circuits, together.Circuits);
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

    private static Node HubOf(Plan plan) => plan.Switches!.Single(node => node.Id == "H");

    private static PlanningOptions Chang(string algorithm, string downgrade) =>
        Brief with { Algorithm = algorithm, Settings = Brief.Settings.Add("downgrade", downgrade) };

    private static (long? Blocked, double? Cost) RankOnCrowded(PlanningOptions options)
    {
        var cost = Place(Crowded, CrowdingDemands, options).Cost;
        return (cost.Blocked, cost.Switches);
    }

    private static void AssertNoWorse((long? Blocked, double? Cost) rank, (long? Blocked, double? Cost) than) =>
        Assert.True(rank.CompareTo(than) <= 0, $"{rank} is worse than {than}.");

    /// <summary>Fails unless the plan verifies.</summary>
    private static Plan Place(Network network, Demand[] demands, PlanningOptions options, SearchControl? control = null)
    {
        var solution = Planner.Solve(network, demands, options, control);
        var plan = Plan.Of(network, solution, Planner.Resolve(network, options));
        Assert.Empty(Verifier.Check(network, demands, plan).Faults);
        return plan;
    }
}
