using Simulator.Planning.Algorithms;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>Planning and checking on a network whose switches are given.</summary>
public class CoarseNetworkTests
{
    private static readonly Network Mesh = Given.Network("H-A H-B H-C A-B B-C A-C", wavelengths: 8).WithBandSize(4);
    private static readonly PlanningOptions Brief = new() { Paths = 2, Effort = 0.01, Threads = 1 };

    public static TheoryData<string, Objective> Algorithms =>
    [
        .. from algorithm in Catalogue.All
           from objective in algorithm.Objectives
           where objective is not (Objective.Ports or Objective.Switches)
           select (algorithm.Name, objective),
    ];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_keeps_to_the_switches(string algorithm, Objective objective)
    {
        foreach (var seed in Seeds.Chosen(4))
        {
            var (network, demands) = Varied.Tiny(new Random(seed), wavelengths: 4, coarse: true);
            var options = Brief with { Algorithm = algorithm, Objective = objective };
            network = network.With(seed % 2 == 0 ? DropRule.Whole : DropRule.Part);

            var solution = Planner.Solve(network, demands, options);

            Assert.NotEmpty(solution.Circuits);
            Assert.Empty(SwitchAudit.Faults(network, solution.Circuits));
        }
    }

    [Theory]
    [InlineData(DropRule.Part)]
    [InlineData(DropRule.Whole)]
    public void The_audit_and_the_test_for_room_agree_on_any_two_circuits(DropRule drop)
    {
        var options = new PlanningOptions();
        var clashes = 0;
        foreach (var seed in Seeds.Chosen(20))
        {
            var random = new Random(seed);
            var network = Varied.Network(random, wavelengths: null, coarse: true).With(drop);
            var (problem, _) = Problem.Offline(network, Varied.Demands(random, network, 12), options);
            var circuits = new List<Circuit>();
            foreach (var demand in problem.Demands)
                circuits.Add(OnRandomWavelengths(problem.OptionsOf(demand)[^1].For(demand), random));

            var pairs = circuits.SelectMany((_, place) => circuits.Take(place), (one, other) => (one, other));
            foreach (var (one, other) in pairs)
            {
                Assert.Equal(problem.Fixed.Add(one).Admits(other), !Audit.Faults(network, [one, other], options).Any());
                clashes += SwitchAudit.Faults(network, [one, other]).Count();
            }
        }
        Assert.NotEqual(0, clashes);
    }

    [Theory]
    [InlineData(SwitchKind.Wavelength, 1, false)]
    [InlineData(SwitchKind.Waveband, 3, true)]
    [InlineData(SwitchKind.Waveband, 4, false)]
    [InlineData(SwitchKind.Fiber, 7, true)]
    public void The_way_back_of_a_duplex_circuit_sets_the_switch_too(SwitchKind kind, int wavelength, bool clash)
    {
        var network = Mesh.WithSwitches([new Node("H") { Switch = kind }]);
        var duplex = Given.Demand("x", "A B", "08:00 10:00") with { Duplex = true };
        var oneWay = Given.Demand("y", "B C", "09:00 11:00");
        Circuit[] circuits =
        [
            new(duplex, Given.Way(network, duplex, "H-A H-B", 0)),
            new(oneWay, Given.Way(network, oneWay, "H-B H-C", wavelength)),
        ];

        Assert.Equal(clash, SwitchAudit.Faults(network, circuits).Any());
    }

    [Theory]
    [InlineData(Protection.Dedicated, true)]
    [InlineData(Protection.Shared, false)]
    public void Shared_backups_that_no_one_failure_calls_on_may_need_different_settings(
        Protection protection,
        bool clash)
    {
        var network = Mesh.WithSwitches([new Node("H") { Switch = SwitchKind.Fiber }]);
        Circuit To(string node, int wavelength)
        {
            var demand = Given.Demand(node, $"A {node}", "08:00 10:00", 1, protection);
            var working = Given.Way(network, demand, $"A-{node}", 0);
            var backup = Given.Way(network, demand, $"H-A H-{node}", wavelength);
            return new Circuit(demand, working, backup);
        }

        Assert.Equal(clash, SwitchAudit.Faults(network, [To("B", 0), To("C", 5)]).Any());
    }

    private static Circuit OnRandomWavelengths(Circuit circuit, Random random)
    {
        var working = Lit(circuit.Working);
        var backup = circuit.Backup is null ? null : Lit(circuit.Backup);
        return circuit with { Working = working, Backup = backup };

        Way Lit(Way way) => way with { Wavelengths = [.. Enumerable.Range(random.Next(5), circuit.Demand.Lightpaths)] };
    }
}
