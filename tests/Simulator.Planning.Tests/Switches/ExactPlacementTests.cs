using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class ExactPlacementTests
{
    [Theory]
    [InlineData(false, false, "H-A H-B A-B H-C H-D")]
    [InlineData(false, false, "H-A H-B H-C C-D C-E")]
    [InlineData(false, true, "H-A H-B H-C H-D")]
    [InlineData(true, false, "H-A H-B H-C H-D")]
    [InlineData(true, true, "H-A H-B H-C H-D")]
    public void Exact_agrees_with_brute_force_and_no_bound_is_above_them(bool split, bool mixed, string spans)
    {
        // Routes that turn back let fibre switches carry all that brute force can handle, unless the fibres are narrow.
        var network = Given.Network(spans, wavelengths: split ? 2 : 4).WithBandSize(split ? 1 : 2);
        var options = new PlanningOptions { Objective = Objective.Switches, Split = split, MixedNodes = mixed, Threads = 1 };
        var costs = new HashSet<double?>();
        for (var seed = 0; seed < 8; seed++)
        {
            var demands = Crowd(network, seed, split ? 5 : 6);
            var least = new BruteForce(network, demands, options).Cost();
            var exact = Plan.Of(network, Planner.Solve(network, demands, options with { Algorithm = "exact" }), options);
            costs.Add(least);

            Assert.Equal(least is null, exact.Rejected.Count > 0);
            if (least is null)
                continue;
            Assert.Equal((least, least), (exact.Cost.Switches, exact.Bound));
            Assert.Equal(least, ProgramAlone(network, demands, options));
            var bounds = new List<double?>();
            var relaxing = options with { Algorithm = "lagrangean", Settings = options.Settings.Add("iterations", "60") };
            var relaxed = Planner.Solve(network, demands, relaxing, new SearchControl(watcher: progress => bounds.Add(progress.Bound)));
            Assert.All([relaxed.Bound, .. bounds], bound => Assert.True(bound <= least, $"{bound} is above {least}."));
        }
        Assert.True(costs.OfType<double>().Count() > 1, "Every problem had the same cost, so little was tested.");
    }

    [Fact]
    public void The_heaviest_matching_is_the_best_of_all_permutations()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var size = random.Next(6);
            var weights = new long[size, size];
            for (var cell = 0; cell < weights.Length; cell++)
                weights[cell / size, cell % size] = random.Next(20);
            long Best(int column, int[] rows) =>
                rows.Select(row => weights[row, column] + Best(column + 1, [.. rows.Except([row])])).DefaultIfEmpty().Max();

            var matching = Matching.Heaviest(weights);

            Assert.Equal(Enumerable.Range(0, size), matching.Order());
            Assert.Equal(Best(0, [.. Enumerable.Range(0, size)]), matching.Select((row, column) => weights[row, column]).Sum());
        }
    }

    [Fact]
    public void The_first_subproblem_finds_the_cheapest_lightpaths_that_share_no_channel()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var network = Given.Network("A-B A-C B-C B-D C-D", wavelengths: 2).WithBandSize(1);
            var options = new PlanningOptions { Objective = Objective.Switches, Split = true };
            var demand = Given.Demand("x", "A D", "08:00 09:00", 2 + seed % 3);
            var problem = SwitchProblem.Of(Problem.Offline(network, [demand], options).Problem);
            var (fabric, request, prices) = (problem.Fabric, problem.Requests[0], new Multipliers(problem.Fabric));
            for (var arc = 0; arc < prices.Values.Length; arc++)
                prices.Values[arc] = random.Next(4) == 0 ? random.Next(100) : 0;
            var uses = new int[prices.Values.Length];

            new PathSubproblem(fabric, prices).Solve(request, LayerTolls.Of(fabric, prices), uses);

            var routes = new EveryRoute(problem, 100_000).Of(request)!;
            long Price(int layer, int[] links) => links.Sum(link => prices.Values[prices.Link(layer, link)])
                + links.Zip(links.Skip(1), fabric.Turn).Sum(turn => Multipliers.Kinds.Min(kind => prices.Passing(layer, kind, turn)));
            long[] ByCount(int layer) =>
            [
                0,
                routes.Min(links => Price(layer, links)),
                (from one in routes from other in routes
                 where !one.Intersect(other).Any() select Price(layer, one) + Price(layer, other)).Min(),
            ];
            var sums = ByCount(0).Index().SelectMany(_ => ByCount(1).Index(), (a, b) => (Count: a.Index + b.Index, Price: a.Item + b.Item));
            Assert.Equal(
                sums.Where(sum => sum.Count == request.Lightpaths).Min(sum => sum.Price),
                prices.Values.Select((price, arc) => price * uses[arc]).Sum());
        }
    }

    [Fact]
    public void The_dual_rises_above_the_dearest_switches_where_not_everything_fits()
    {
        var network = Given.Network("A-B B-C", wavelengths: 4);
        Demand[] demands = [Given.Demand("x", "A C", "08:00 09:00", 4), Given.Demand("y", "B C", "08:00 09:00", 4)];
        var problem = SwitchProblem.Of(Problem.Offline(network, demands, new() { Objective = Objective.Switches, Split = true }).Problem);
        var dual = new Subgradient(problem, scalar: 2, patience: 20);

        for (var iteration = 0; iteration < 300; iteration++)
        {
            dual.Relax();
            dual.Step(2 * problem.MostPorts);
        }

        Assert.True(dual.Bound > problem.MostPorts);
    }

    /// <summary>
    /// Demands that pass through a node, and that wavelength switches can carry. One seed in four adds one that may not fit.
    /// </summary>
    private static Demand[] Crowd(Network network, int seed, int count)
    {
        Demand[] drawn =
        [
            .. Given.RandomDemands(new Random(seed), network, 40, mostLightpaths: 2)
                .Where(demand =>
                    !network.Spans.Any(span => network.EndsAt(span.Id, demand.Source) && network.EndsAt(span.Id, demand.Destination)))
                .Select(demand => seed % 3 == 0 ? demand : demand with { Window = Window.Always }),
        ];
        var fitting = Planner.Solve(network, drawn, new PlanningOptions { Algorithm = "first-fit" });
        return [.. fitting.Circuits.Take(count).Select(each => each.Demand),
            .. fitting.Rejections.Take(seed % 4 / 3).Select(each => each.Demand)];
    }

    /// <summary>With no search before it, the program has to find the best design and not just prove it.</summary>
    private static double ProgramAlone(Network network, Demand[] demands, PlanningOptions options)
    {
        var problem = SwitchProblem.Of(Problem.Offline(network, demands, options).Problem);
        var empty = new Design(problem.Fabric, problem.Fabric.Everywhere(1), []);
        var (design, bound) = DesignProgram.Solve(problem, empty, IntegerProgram.MostEntries, 10, new SearchControl())!.Value;
        var plan = Plan.Of(network, problem.ToSolution(design, bound), options);
        Assert.Empty(Verifier.Check(network, demands, plan).Faults);
        return plan.Cost.Switches!.Value;
    }
}
