using Simulator.Planning.Core;

namespace Simulator.Planning.Tests;

/// <summary>Offline plans in networks with modes.</summary>
public class FlexPlanTests
{
    private static readonly Objective[] Objectives =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked];

    public static TheoryData<Objective> EachObjective => [.. Objectives];

    public static MatrixTheoryData<string, Objective> EachAlgorithmAndObjective =>
        new(["auto", "shortest", "first-fit"], Objectives);

    [Fact]
    public void A_route_is_cut_at_the_fewest_regenerators_and_then_for_the_fewest_slots()
    {
        var segmentCounts = new HashSet<int>();
        foreach (var seed in Seeds.Chosen(300))
        {
            var random = new Random(seed);
            var network = Flex.Network(random, nodes: 8, chords: 0, slots: 40);
            var route = network.Follow("n0", network.Spans.Take(random.Next(1, 8)).Select(span => span.Id))!;
            var demand = Flex.Demands(random, network, 1, mostGbps: 900)[0];

            var cut = network.Reach.SegmentsOf(demand, route);

            var best = new EveryPlacement(network, [], new PlanningOptions()).BestCuts(demand, [.. route.Links]);
            Assert.True(best.Length == 0 ? cut.IsEmpty : best.Any(each => each.SequenceEqual(cut)), $"seed {seed}");
            segmentCounts.Add(cut.Length);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 3 }, segmentCounts);
    }

    [Theory]
    [MemberData(nameof(EachObjective))]
    public void On_tiny_sets_exact_finds_what_brute_force_does_and_no_bound_exceeds_that(Objective objective)
    {
        var carried = new List<Circuit>();
        foreach (var seed in Seeds.Chosen(6))
        {
            var random = new Random(seed);
            var ring = Flex.Network(random, nodes: 4, chords: 0, slots: 5);
            var longSpans = ring.Spans.Select(span => span with { Km = 55 + span.Km / 2 });
            var network = new Network("ring", ring.Nodes, longSpans, ring.Wavelengths).WithModes(ring.Modes);
            Demand[] demands = [.. Flex.Demands(random, network, 4, mostGbps: 300).Select(network.Sized)];
            var options = new PlanningOptions { Objective = objective, Effort = 0.05, Threads = 1 };
            var best = new EveryPlacement(network, demands, options).Best();

            var exact = Planner.Solve(network, demands, options with { Algorithm = "exact" });
            var auto = Planner.Solve(network, demands, options);

            Assert.Equal((seed, best), (seed, ScoreOf(exact)));
            carried.AddRange(exact.Circuits);
            var optimum = objective == Objective.Blocked ? best.Blocked : best.Cost;
            Assert.InRange(exact.Bound!.Value, 0, optimum);

            // A bound on a cost is for the demands that are carried.
            if (objective == Objective.Blocked || auto.Rejections.All(each => each.Refusal.Reason != Reason.NoCapacity))
                Assert.InRange(auto.Bound!.Value, 0, optimum);

            Score ScoreOf(Solution solution)
            {
                var cost = Costing.Of(network, solution, options);
                var measure = objective == Objective.Blocked ? Objective.Channels : objective;
                return new Score(0, solution.Blocked, cost.Of(measure)!.Value);
            }
        }

        Assert.Contains(carried, circuit => circuit.Backup is not null);
        Assert.Contains(carried, circuit => circuit.Ways.Any(way => way.Segments.Length > 1));
    }

    [Theory]
    [MemberData(nameof(EachAlgorithmAndObjective))]
    public void Every_plan_verifies_whether_slots_are_ample_or_short(string algorithm, Objective objective)
    {
        var rejectsForCapacity = new HashSet<bool>();
        foreach (var seed in Seeds.Chosen(6))
        {
            var random = new Random(seed);
            int? slots = (seed % 3) switch { 0 => null, 1 => 12, _ => 70 };
            var network = Flex.Network(random, nodes: 7, chords: 5, slots);
            var demands = Flex.Demands(random, network, 25);
            var asked = new PlanningOptions { Algorithm = algorithm, Objective = objective, Effort = 0.01 };
            var options = Planner.Resolve(network, asked);

            var solution = Planner.Solve(network, demands, options);

            Assert.Empty(Verifier.Check(network, demands, Plan.Of(network, solution, options)).Faults);
            rejectsForCapacity.Add(solution.Rejections.Any(rejection => rejection.Refusal.Reason == Reason.NoCapacity));
        }

        Assert.Equal([false, true], rejectsForCapacity.Order());
    }

    [Fact]
    public void Auto_carries_what_first_fit_shuts_out_by_the_gaps_that_it_leaves()
    {
        var network = Given.Network("A-B", wavelengths: 5)
            .WithModes([new Mode("100G", 100, 2), new Mode("300G", 300, 3)]);
        Demand[] demands =
        [
            Given.Demand("early", "A B", "08:00 10:00") with { Gbps = 100 },
            Given.Demand("long", "A B", "09:00 13:00") with { Gbps = 100 },
            Given.Demand("wide", "A B", "11:00 12:00") with { Gbps = 300 },
        ];

        var firstFit = Planner.Solve(network, demands, new PlanningOptions { Algorithm = "first-fit" });
        var auto = Planner.Solve(network, demands, new PlanningOptions());

        Assert.Equal(300, Costing.Of(network, firstFit, new PlanningOptions()).Blocked);
        Assert.Empty(auto.Rejections);
    }

    [Fact]
    public void Transceivers_and_regenerators_are_the_peaks_at_each_node()
    {
        var line = Given.Network("A-B:100 B-C:400");
        var nodes = line.Nodes.Select(node => node with { Regenerates = node.Id == "B" });
        var network = new Network("line", nodes, line.Spans, 40)
            .WithModes([new Mode("400G", 400, 6) { MaxKm = 100 }, new Mode("200G", 200, 4) { MaxKm = 400 }]);
        Demand[] demands =
        [
            Given.Demand("morning", "A C", "08:00 10:00") with { Gbps = 400 },
            Given.Demand("evening", "A C", "18:00 20:00") with { Gbps = 400 },
            Given.Demand("back", "B A", "08:00 10:00") with { Gbps = 800 },
        ];

        var cost = Costing.Of(network, Planner.Solve(network, demands, new PlanningOptions()), new PlanningOptions());

        // A sends one carrier and receives two, B sends two, and C receives two, which B has regenerated.
        Assert.Equal((6 + 8 + 12, 2 + 2 + 2, 2), (cost.Channels, cost.Transceivers, cost.Regenerators));
    }

    [Fact]
    public void A_longer_route_is_a_candidate_where_only_it_passes_a_regenerator()
    {
        var spans = Given.Network("A-B:80 B-D:80 A-C:90 C-D:90");
        var nodes = spans.Nodes.Select(node => node with { Regenerates = node.Id == "C" });
        var network = new Network("given", nodes, spans.Spans, 8)
            .WithModes([new Mode("100G", 100, 4) { MaxKm = 100 }]);

        var demand = Given.Demand("x", "A D", "08:00 09:00");
        var solution = Planner.Solve(network, [demand], new PlanningOptions { Paths = 1 });

        Assert.Equal(["A-C", "C-D"], network.SpanIds(Assert.Single(solution.Circuits).Working.Route));
    }

    [Fact]
    public void A_ban_that_clears_away_the_routes_out_of_reach_lets_a_further_one_be_found()
    {
        // Seven pairs of parallel spans make 128 short routes, none of which passes the regenerator.
        var ladder = Enumerable.Range(0, 7)
            .SelectMany(hop => new[] { $"n{hop}-n{hop + 1}:20", $"n{hop}-n{hop + 1}#2:20" });
        var spans = Given.Network(string.Join(' ', [.. ladder, "n0-R:100", "R-n7:100"]));
        var nodes = spans.Nodes.Select(node => node with { Regenerates = node.Id == "R" });
        var network = new Network("given", nodes, spans.Spans, 8)
            .WithModes([new Mode("100G", 100, 4) { MaxKm = 100 }]);
        var demand = Given.Demand("x", "n0 n7", "08:00 09:00");

        var steered = Planner.Solve(network, [demand with { Avoid = ["n3"] }], new PlanningOptions());
        var deep = Planner.Solve(network, [demand], new PlanningOptions { Paths = 50 });

        Assert.Equal(["n0-R", "R-n7"], network.SpanIds(Assert.Single(steered.Circuits).Working.Route));
        var plan = Plan.Of(network, deep, new() { Paths = 50 });
        Assert.Equal(8, Planner.CostOnShortestRoutes(network, deep, plan)?.Value);
    }

    [Fact]
    public void Two_of_a_few_demands_that_want_the_same_span_do_not_displace_each_other_for_ever()
    {
        var spans = Given.Network("A-B:700 B-C:850 C-D:400 D-E:400 E-F:650 F-A:350 A-D:650 B-E:200 C-F:650");
        var nodes = spans.Nodes.Select(node => node with { Regenerates = node.Id is "C" or "D" });
        var network = new Network("given", nodes, spans.Spans, 24).WithModes(
        [
            new Mode("400G", 400, 5) { MaxKm = 500 },
            new Mode("200G", 200, 4) { MaxKm = 900 },
            new Mode("100G", 100, 3) { MaxKm = 1300 },
        ]);
        Demand[] demands =
        [
            Given.Demand("w", "A F", "08:00 09:00") with { Gbps = 300, Duplex = true },
            Given.Demand("x", "E D", "08:00 09:00") with { Gbps = 300, Duplex = true },
            Given.Demand("y", "A C", "08:00 09:00") with { Gbps = 300 },
            Given.Demand("z", "D E", "08:00 09:00") with { Gbps = 200, Duplex = true },
        ];

        var solution = Planner.Solve(network, demands, new PlanningOptions { Objective = Objective.Wavelengths });

        // y alone needs three carriers of three slots.
        Assert.Equal(9, solution.Circuits.Max(circuit => circuit.Ceiling));
    }

    [Fact]
    public void Without_modes_a_table_s_rate_and_mode_play_no_part()
    {
        var demand = Given.Demand("x", "A B", "08:00 09:00", lightpaths: 2) with { Gbps = 800, Mode = "manual" };

        var solution = Planner.Solve(Given.Network("A-B"), [demand], new PlanningOptions());

        Assert.Equal([0, 1], Assert.Single(solution.Circuits).Working.Wavelengths);
    }

    [Theory]
    [InlineData("tabu", Objective.Channels, Conversion.None, 8, "'tabu' cannot serve modes")]
    [InlineData("auto", Objective.Channels, Conversion.Full, 8, "--conversion full does not go with modes")]
    [InlineData("auto", Objective.Ports, Conversion.Full, 8, "--objective ports does not go with modes")]
    [InlineData("auto", Objective.Switches, Conversion.None, 8, "--objective switches does not go with modes")]
    [InlineData("auto", Objective.Channels, Conversion.None, 3, "'100G' takes 4 slots, and no fibre has more than 3")]
    public void What_does_not_go_with_modes_is_refused_with_the_reason(
        string algorithm, Objective objective, Conversion conversion, int slots, string reason)
    {
        var network = Given.Network("A-B").WithModes([new Mode("100G", 100, 4)]);
        var options = new PlanningOptions
        {
            Algorithm = algorithm,
            Objective = objective,
            Conversion = conversion,
            Wavelengths = slots,
        };

        Assert.Contains(reason, Assert.Throws<PlanningException>(() => Planner.Resolve(network, options)).Message);
    }
}
