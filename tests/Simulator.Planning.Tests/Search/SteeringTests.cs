namespace Simulator.Planning.Tests;

/// <summary>
/// The terms that steer a demand hold offline, under every algorithm, and <c>verify</c> holds a plan to them.
/// </summary>
public class SteeringTests
{
    private static readonly Network ThreeWays = Given.Network("A-B A-C:2 C-B:2 A-D:5 D-B:5", 4);
    private static readonly Demand X = Given.Demand("x", "A B", "08:00 10:00");
    private static readonly PlanningOptions Quick = new() { Effort = 0.01, Threads = 1 };

    public static TheoryData<Objective, string, Conversion> Algorithms =>
    [
        .. from algorithm in "auto exact shortest first-fit sequential tabu annealing branch-and-bound".Split(' ')
           from conversion in Enum.GetValues<Conversion>()
           select (Objective.Channels, algorithm, conversion),
        .. from objective in new[] { Objective.Congestion, Objective.Wavelengths, Objective.Blocked }
           from algorithm in new[] { "auto", "exact" }
           select (objective, algorithm, Conversion.None),
        (Objective.Blocked, "auto", Conversion.Full),
        (Objective.Ports, "auto", Conversion.Full),
        (Objective.Ports, "tabu", Conversion.Full),
        (Objective.Ports, "exact", Conversion.Full),
    ];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_plan_keeps_to_the_terms_and_off_reserved_wavelengths(
        Objective objective,
        string algorithm,
        Conversion conversion)
    {
        foreach (var seed in Seeds.Chosen(3))
        {
            var random = new Random(seed);
            var plain = Given.RandomNetwork(random, nodes: 6, chords: 4);
            var spans =
                plain.Spans.Select(span => span with { Reserved = random.Next(3) == 0 ? [random.Next(4)] : [] });
            var network = new Network("reserving", plain.Nodes, spans, wavelengths: seed % 3 == 0 ? null : 4);
            var unsteered = Given.RandomDemands(random, network, 8, mostLightpaths: 2);
            Demand[] demands = [.. unsteered.Select(demand => Steered(demand, network, random))];
            var options = Quick with
            {
                Objective = objective,
                Algorithm = algorithm,
                Conversion = conversion,
                MaxStretch = seed % 2 == 0 ? 2 : null,
            };

            var solution = Planner.Solve(network, demands, options);

            Assert.NotEmpty(solution.Circuits);
            var plan = Plan.Of(network, solution, Planner.Resolve(network, options));
            Assert.Empty(Verifier.Check(network, demands, plan).Faults);
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    [InlineData("upgrade")]
    [InlineData("lagrangean")]
    public void Switches_are_placed_for_steered_routes(string algorithm)
    {
        Demand[] demands =
        [
            X with { Via = ["D"] },
            X with { Id = "y", Route = ["A-B"] },
            X with { Id = "z", DiverseFrom = ["x", "y"] },
        ];

        var options = Quick with { Objective = Objective.Switches, BandSize = 2, Algorithm = algorithm };
        var solution = Planner.Solve(ThreeWays, demands, options);

        Assert.Equal(["A-D D-B", "A-B", "A-C C-B"], RoutesOf(ThreeWays, solution));
    }

    [Fact]
    public void A_stated_circuit_comes_before_any_other_and_the_first_of_two_wins()
    {
        var network = Given.Network("A-B", 2);
        var stated = X with { Route = ["A-B"], Wavelengths = [0] };
        Demand[] demands = [X with { Id = "wide", Lightpaths = 2 }, stated, stated with { Id = "clash" }];

        var solution = Planner.Solve(network, demands, Quick with { Objective = Objective.Blocked });

        Assert.Equal(["wide", "clash"], solution.Rejections.Select(rejection => rejection.Demand.Id));
    }

    [Fact]
    public void Two_diverse_demands_leave_a_shortest_route_that_would_cut_the_other_off()
    {
        var trap = Given.Network("A-C C-D D-B A-D:5 C-B:5");

        Demand[] demands = [X with { DiverseFrom = ["y"] }, X with { Id = "y" }];
        var solution = Planner.Solve(trap, demands, Quick with { Paths = 1 });

        Assert.Equal(["A-C C-B", "A-D D-B"], RoutesOf(trap, solution).Order());
        Assert.Null(solution.Bound);
    }

    [Theory]
    [InlineData("y", "no-disjoint-route")]
    [InlineData("nobody", "unknown-demand")]
    public void A_demand_that_cannot_keep_apart_is_rejected(string partner, string reason)
    {
        Demand[] demands = [X with { Id = "y" }, X with { DiverseFrom = [partner] }];
        var solution = Planner.Solve(Given.Network("A-B"), demands, Quick);

        Assert.Equal(reason, Assert.Single(solution.Rejections).Refusal.Reason.Name);
    }

    [Fact]
    public void Verify_names_each_term_that_a_plan_breaks()
    {
        Assert.Contains("is not the one that it states", FaultOf(X with { Route = ["A-B"] }));
        Assert.Contains("are not those that it states", FaultOf(X with { Route = ["A-C", "C-B"], Wavelengths = [2] }));
        Assert.Contains("does not pass 'D'", FaultOf(X with { Via = ["D"] }));
        Assert.Contains("shares a span or a risk with that of 'y'", FaultOf(X with { DiverseFrom = ["y"] }));
        Assert.Contains("more than 3 times as long", FaultOf(X with { MaxStretch = 3 }));
        var reserving = ThreeWays.With(ThreeWays.Spans[2] with { Reserved = [0] });
        Assert.Contains("reserved on span 'C-B'", FaultOf(X, reserving));
    }

    /// <summary>Of a plan that has x and y on "A-C C-B", on the wavelengths 0 and 1.</summary>
    private static string FaultOf(Demand x, Network? network = null)
    {
        network ??= ThreeWays;
        var y = X with { Id = "y" };
        Circuit[] circuits = [new(x, Given.Way(network, x, "A-C C-B", 0)), new(y, Given.Way(network, y, "A-C C-B", 1))];
        var plan = Plan.Of(network, new Solution(circuits, []), Quick);
        return Assert.Single(Verifier.Check(network, [x, y], plan).Faults);
    }

    private static IEnumerable<string> RoutesOf(Network network, Solution solution) =>
        solution.Circuits.Select(circuit => string.Join(' ', network.SpanIds(circuit.Working.Route)));

    private static Demand Steered(Demand demand, Network network, Random random)
    {
        var span = network.Spans[random.Next(network.Spans.Length)];
        var onSpan = demand with { Source = span.A, Destination = span.B, Route = [span.Id] };
        return random.Next(7) switch
        {
            0 => onSpan,
            1 => onSpan with { Wavelengths = [.. Enumerable.Range(random.Next(3), demand.Lightpaths)] },
            2 => demand with { Via = [span.A] },
            3 => demand with { DiverseFrom = [$"d{random.Next(8)}"] },
            4 => demand with { MaxStretch = 1.2, Protection = Protection.Dedicated },
            _ => demand,
        };
    }
}
