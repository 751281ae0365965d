using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class ExactSwitchesTests
{
    [Theory]
    [InlineData(false, false, "H-A H-B A-B H-C H-D")]
    [InlineData(false, false, "H-A H-B H-C C-D C-E")]
    [InlineData(false, true, "H-A H-B H-C H-D")]
    [InlineData(true, false, "H-A H-B H-C H-D")]
    [InlineData(true, true, "H-A H-B H-C H-D")]
    [InlineData(false, false, "H-A H-B H-C C-D C-E", DropRule.Whole)]
    [InlineData(false, true, "H-A H-B B-C C-D", DropRule.Whole)]
    [InlineData(true, false, "H-A H-B B-C C-D", DropRule.Whole)]
    public void Exact_agrees_with_brute_force_and_no_bound_is_above_them(
        bool split,
        bool mixed,
        string spans,
        DropRule drop = DropRule.Part)
    {
        // Routes that turn back let fibre switches carry all that brute force can handle, unless the fibres are narrow.
        var network = Given.Network(spans, wavelengths: split ? 2 : 4).WithBandSize(split ? 1 : 2);
        var options = new PlanningOptions
        {
            Objective = Objective.Switches,
            Split = split,
            MixedNodes = mixed,
            Drop = drop,
            Threads = 1,
        };
        var costs = new HashSet<double>();
        var pooledBounds = new HashSet<double>();
        foreach (var seed in Seeds.Chosen(8))
        {
            var demands = ThroughDemands(network, seed, count: split ? 5 : 6);
            var solution = Planner.Solve(network, demands, options with { Algorithm = "exact" });
            var exact = Plan.Of(network, solution, options);

            if (new EveryDesign(network, demands, options).Cost() is not { } least)
            {
                Assert.NotEmpty(exact.Rejected);
                continue;
            }

            costs.Add(least);
            Assert.Empty(exact.Rejected);
            Assert.Equal(least, exact.Cost.Switches);
            Assert.Equal(least, exact.Bound);
            Assert.Equal(least, CostByProgramAlone(network, demands, options));
            Assert.All(LagrangeanBounds(network, demands, options), bound => Assert.InRange(bound!.Value, 0, least));

            var pooled = PooledBoundOf(network, demands, options);
            pooledBounds.Add(pooled);
            Assert.InRange(pooled, 0, least);
        }
        Assert.True(costs.Count > 1, "Every problem had the same cost, so little was tested.");
        Assert.True(pooledBounds.Count > 1, "Pooling never proved more than fibre switches everywhere.");
    }

    [Fact]
    public void Auto_proves_that_a_hub_must_part_its_fibres_where_the_whole_program_is_too_large_to_try()
    {
        var network = Given.Network("H-A H-B H-C", wavelengths: 640).WithBandSize(160);
        var options = new PlanningOptions { Objective = Objective.Switches, Effort = 0.01 };
        string[] ends = ["A B", "A C", "B A", "B C", "C A", "C B"];
        var demands =
            from number in Enumerable.Range(0, 18)
            select Given.Demand($"d{number}", ends[number % ends.Length], "08:00 09:00");

        var plan = Plan.Of(network, Planner.Solve(network, [.. demands], options), options);

        // The hub's three ends have four bands each, and the three others a fibre.
        Assert.Equal((200.0 * (3 * 4 + 3), 200.0 * (3 * 4 + 3)), (plan.Cost.Switches, plan.Bound));
    }

    /// <summary>It is given the dearest design, so that no better one caps it.</summary>
    private static double PooledBoundOf(Network network, Demand[] demands, PlanningOptions options)
    {
        var problem = SwitchProblem.Of(Problem.Offline(network, demands, options).Problem);
        var unrouted = problem.Demands.Select(demand => new SwitchCircuit(demand, Links: [], Wavelengths: []));
        var dearest = new Design(problem.WavelengthSwitches(), [.. unrouted]);
        var known = new BoundedDesign(dearest, problem.FewestPorts);
        return options.PortCost * PooledBound.Raise(problem, known, share: 1, new SearchControl()).Bound;
    }

    /// <summary>
    /// Demands that pass through a node, and that wavelength switches can carry. One seed in three leaves them
    /// scheduled, and one in four adds a demand that may not fit.
    /// </summary>
    private static Demand[] ThroughDemands(Network network, int seed, int count)
    {
        var drawn = Given.RandomDemands(new Random(seed), network, 40, mostLightpaths: 2)
            .Where(demand => !JoinsNeighbours(network, demand))
            .Select(demand => seed % 3 == 0 ? demand : demand with { Window = Window.Always });
        var firstFit = Planner.Solve(network, [.. drawn], new PlanningOptions { Algorithm = "first-fit" });
        var fitting = firstFit.Circuits.Take(count).Select(circuit => circuit.Demand);
        var further = firstFit.Rejections.Take(seed % 4 == 3 ? 1 : 0).Select(rejection => rejection.Demand);
        return [.. fitting, .. further];
    }

    private static bool JoinsNeighbours(Network network, Demand demand) =>
        network.Links.Any(link => network.From(link) == demand.Source && network.To(link) == demand.Destination);

    /// <summary>With no search before it, the program has to find the best design and not just prove it.</summary>
    private static double CostByProgramAlone(Network network, Demand[] demands, PlanningOptions options)
    {
        var problem = SwitchProblem.Of(Problem.Offline(network, demands, options).Problem);
        var empty = new Design(problem.WavelengthSwitches(), []);
        var solved = DesignProgram.Solve(problem, empty, IntegerProgram.MostEntries, work: 10, new SearchControl())!;
        var plan = Plan.Of(network, problem.ToSolution(solved), options);
        Assert.Empty(Verifier.Check(network, demands, plan).Faults);
        return plan.Cost.Switches!.Value;
    }

    /// <summary>That of each iteration, and that of the result.</summary>
    private static List<double?> LagrangeanBounds(Network network, Demand[] demands, PlanningOptions options)
    {
        var bounds = new List<double?>();
        var control = new SearchControl(watcher: progress => bounds.Add(progress.Bound));
        var lagrangean = options with { Algorithm = "lagrangean", Settings = options.Settings.Add("iterations", "60") };
        var solution = Planner.Solve(network, demands, lagrangean, control);
        return [.. bounds, solution.Bound];
    }
}
