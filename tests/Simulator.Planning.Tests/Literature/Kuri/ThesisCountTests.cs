using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class ThesisCountTests
{
    private static readonly PlanningOptions Ports = new() { Algorithm = "tabu", Objective = Objective.Ports };

    private static readonly Demand Long = Given.Demand("long", "A B", "08:00 12:00", 1);
    private static readonly Demand Early = Given.Demand("early", "A B", "08:00 10:00", 2);
    private static readonly Demand Late = Given.Demand("late", "A B", "10:00 12:00", 4);

    [Fact]
    public void Theta_beta_adds_up_demands_that_overlap_an_earlier_one_of_the_set_and_not_each_other()
    {
        var network = Given.Network("A-B");
        var options = With(new PlanningOptions { Algorithm = "tabu" }, "theta-beta");

        Assert.Equal(1 + 2 + 4, CountOf(network, [Long, Early, Late], options));
        Assert.Equal(1 + 4, CountOf(network, [Early, Late, Long], options));
    }

    [Theory]
    [InlineData("tabu")]
    [InlineData("annealing")]
    public void A_search_by_theta_beta_sees_no_reuse_between_demands_that_overlap_an_earlier_one(string algorithm)
    {
        var network = Given.Network("A-B A-C C-B B-D");
        Demand[] demands =
        [
            Given.Demand("elsewhere", "B D", "08:00 12:00"),
            Given.Demand("first hop", "A C", "08:00 10:00"),
            Given.Demand("second hop", "C B", "08:00 10:00"),
            Given.Demand("late", "A B", "10:00 12:00"),
        ];
        var options = new PlanningOptions { Algorithm = algorithm };

        var byPeaks = Planner.Solve(network, demands, options);
        var byProduct = Planner.Solve(network, demands, With(options, "theta-beta"));

        Assert.Equal([1, 1, 1, 2], byPeaks.Circuits.Select(circuit => circuit.Working.Route.Hops));
        Assert.Equal([1, 1, 1, 1], byProduct.Circuits.Select(circuit => circuit.Working.Route.Hops));
    }

    [Theory]
    [InlineData("theta-beta", 4 + 4, 2 + 1)]
    [InlineData("lasting-groups", 4 + 8, 2 + 2)]
    public void Groups_that_follow_one_another_share_a_nodes_ports_unless_they_last(
        string setting,
        int wavelength,
        int band)
    {
        var network = Given.Network("A-B A-C");
        Demand[] demands = [Given.Demand("x", "A B", "08:00 09:00", 4), Given.Demand("y", "A C", "09:00 10:00", 4)];
        var options = With(Ports with { BandSize = 4 }, setting);

        var (ports, clients) = Planner.CountedPorts(network, Planner.Solve(network, demands, options), options)[0];

        Assert.Equal(new NodePorts("A", wavelength, band), ports);
        Assert.Equal(4, clients);
    }

    [Theory]
    [InlineData(Protection.None)]
    [InlineData(Protection.Dedicated)]
    public void A_walk_by_theta_beta_prices_each_move_as_the_matrix_product_does(Protection protection)
    {
        var random = new Random(1);
        var dice = Dice.From(1);
        var network = Given.RandomNetwork(random, 8, 6);
        var options = With(new PlanningOptions(), "theta-beta");
        var demands = Given.RandomDemands(random, network, 40, 9, [protection]);
        var problem = Problem.Offline(network, demands, options).Problem;
        var walk = new Walk(problem);

        for (var move = 0; move < 20; move++)
        {
            var neighbour = walk.Draw(ref dice);
            var price = walk.CostOf(neighbour);
            walk.MoveTo(neighbour);

            Circuit[] circuits = [.. walk.Current.Zip(problem.Demands, (option, demand) => option.For(demand))];
            var working = network.Links.Sum(link => Product(circuits, each => Crosses(each.Working, link)));
            var spare = network.Links.Sum(link => Product(circuits, each => Crosses(each.Backup, link)));
            Assert.Equal(working + spare, price);
            Assert.Equal(price, walk.Cost);
            Assert.Equal(price, ThesisCount.CostOf(network, circuits, options));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4)]
    public void A_grooming_walk_by_the_thesis_count_prices_each_move_as_the_matrix_products_do(int? bandSize)
    {
        var random = new Random(2);
        var dice = Dice.From(2);
        var given = Given.RandomNetwork(random, 8, 2);
        var options = With(Ports with { BandSize = bandSize }, "theta-beta", "lasting-groups");
        var problem = Problem.Offline(given, Given.RandomDemands(random, given, 40, 9), options).Problem;
        var start = DirectGroups.On(problem, problem.ShortestOptions(), endsWhenIdle: false);
        var walk = new GroomingWalk(new GroomingModel(problem), start, mostLayouts: 16);

        for (var move = 0; move < 40; move++)
        {
            var choice = walk.Draw(dice.Next(problem.Demands.Count), ref dice);
            var price = walk.ScoreOf(choice).Cost;
            walk.MoveTo(choice);

            var (circuits, score) = walk.Snapshot();
            Assert.Equal(PortsByProducts(problem.Network, circuits, bandSize), price);
            Assert.Equal(price, score.Cost);
            Assert.Equal(price, ThesisCount.CostOf(problem.Network, circuits, options));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void A_search_by_the_thesis_count_gives_a_valid_plan_with_protection_and_short_capacity(int? bandSize)
    {
        var random = new Random(3);
        var network = Given.RandomNetwork(random, 7, 3, 10);
        Protection[] protections = [Protection.None, Protection.Shared, Protection.Dedicated];
        var demands = Given.RandomDemands(random, network, 24, 4, protections);
        var asked = With(Ports with { BandSize = bandSize, Effort = 0.03 }, "theta-beta", "lasting-groups");
        var options = Planner.Resolve(network, asked);

        var solution = Planner.Solve(network, demands, options);

        Assert.Empty(Verifier.Check(network, demands, Plan.Of(network, solution, options)).Faults);
        Assert.InRange(solution.Circuits.Count, demands.Length / 2, demands.Length);
    }

    private static PlanningOptions With(PlanningOptions options, params string[] settings) =>
        settings.Aggregate(options, (sofar, setting) => sofar with { Settings = sofar.Settings.Add(setting, "1") });

    private static double? CountOf(Network network, Demand[] demands, PlanningOptions options) =>
        Planner.CountedCost(network, Planner.Solve(network, demands, options), options);

    private static bool Crosses(Way? way, Link link) => way is not null && way.Route.Links.Contains(link);

    /// <summary>The highest entry of θ·β·x, where x marks some of the circuits.</summary>
    private static int Product(Circuit[] circuits, Func<Circuit, bool> isMarked) => circuits.Index().Max(row =>
        circuits[row.Index..]
            .Where(later => isMarked(later) && later.Demand.Window.Overlaps(row.Item.Demand.Window))
            .Sum(later => later.Demand.Lightpaths));

    /// <summary>(7.2), or (7.5) with each group's bands counted apart, at a price of 1 for a port.</summary>
    private static int PortsByProducts(Network network, Circuit[] circuits, int? bandSize)
    {
        var groups = circuits
            .SelectMany(circuit => circuit.Working.Legs)
            .Distinct()
            .Select(leg => (leg.Route.Links, Lightpaths: Product(circuits, each => each.Working.Legs.Contains(leg))))
            .ToArray();
        return network.Nodes.Sum(node => PortsAt(node.Id));

        int PortsAt(string node)
        {
            var clients = Math.Max(
                Product(circuits, each => each.Demand.Source == node),
                Product(circuits, each => each.Demand.Destination == node));
            var line = Math.Max(
                network.Links.Where(link => network.From(link) == node).Sum(LoadOn),
                network.Links.Where(link => network.To(link) == node).Sum(LoadOn));
            var ends = Math.Max(
                Bands(links => network.From(links[0]) == node),
                Bands(links => network.To(links[^1]) == node));
            return clients + line + ends + ends * (bandSize ?? 0);
        }

        int LoadOn(Link link) => bandSize is null
            ? Product(circuits, each => Crosses(each.Working, link))
            : Bands(links => links.Contains(link));

        int Bands(Func<ImmutableArray<Link>, bool> isCounted) => groups
            .Where(group => isCounted(group.Links))
            .Sum(group => (int)Math.Ceiling((double)group.Lightpaths / bandSize!.Value));
    }
}
