using Simulator.Planning.Paths;

namespace Simulator.Planning.Tests;

public class RouteFinderTests
{
    private const string ThreeWays = "A-B A-C:2 C-B:2 A-D:5 D-B:5";

    [Fact]
    public void The_routes_listed_are_the_shortest_of_all_loop_free_ones()
    {
        foreach (var seed in Seeds.Chosen(200))
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, random.Next(3, 8), random.Next(7));
            var shortest = new ShortestRoutes(network);

            var listed = shortest.Between(0, 2, default).ToList();

            Assert.Equal(EveryRoute(network, 0, 2).Select(shortest.LengthOf).Order(), listed.Select(shortest.LengthOf));
            Assert.Distinct(listed);
        }
    }

    [Theory]
    [InlineData(Disjointness.Span)]
    [InlineData(Disjointness.Node)]
    public void A_disjoint_pair_is_found_whenever_one_exists(Disjointness disjoint)
    {
        foreach (var seed in Seeds.Chosen(300))
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, 7, 4);
            var avoided = network.Spans[random.Next(7)].Id;
            var demand =
                Given.Demand("x", "n0 n3", "08:00 10:00", protection: Protection.Dedicated) with { Avoid = [avoided] };
            var finder = new RouteFinder(network, new PlanningOptions { Paths = 1, Disjoint = disjoint });
            var usable = EveryRoute(network, 0, 3)
                .Where(route => finder.Judge.IsUsable(demand, route, Outages.None))
                .ToList();

            var options = finder.For(demand, Outages.None).Options;

            var hasPair = usable.Any(one => usable.Any(other => finder.Judge.AreDisjoint(one, other)));
            Assert.Equal(hasPair, !options.IsEmpty);
            var converting = new PlanningOptions { Conversion = Conversion.Full, Disjoint = disjoint };
            Assert.All(options, option => Assert.Empty(Audit.Faults(network, [option.For(demand)], converting)));
        }
    }

    [Fact]
    public void A_span_that_is_down_matters_only_to_windows_that_overlap_the_outage()
    {
        var network = Given.Network(ThreeWays);
        var finder = new RouteFinder(network, new());
        var outages = Outages.None.With([0], Given.Window("09:00 10:00"));

        Assert.Equal(["A-C", "C-B"], ShortestIn("08:00 09:30"));
        Assert.Equal(["A-B"], ShortestIn("10:00 11:00"));

        IEnumerable<string> ShortestIn(string window) =>
            network.SpanIds(finder.For(Given.Demand("x", "A B", window), outages).Options[0].Working);
    }

    [Theory]
    [InlineData("A-C B-D", null, Protection.None, "no-route")]
    [InlineData("A-B:5", 4.0, Protection.None, "too-far")]
    [InlineData("A-B:1:duct A-C:1:duct C-B", null, Protection.Shared, "no-disjoint-route")]
    [InlineData(ThreeWays, 3.0, Protection.Dedicated, "no-disjoint-route")]
    public void A_demand_without_options_is_told_why(string spans, double? maxKm, Protection protection, string reason)
    {
        var demand = Given.Demand("x", "A B", "08:00 10:00", protection: protection) with { MaxKm = maxKm };

        var finder = new RouteFinder(Given.Network(spans), new());
        Assert.Equal(reason, finder.For(demand, Outages.None).Refusal?.Reason.Name);
    }

    private static IEnumerable<Route> EveryRoute(Network network, int node, int destination, params Link[] behind)
    {
        if (node == destination)
            return [new Route([.. behind])];
        return network.Exits(node)
            .Where(link => behind.All(earlier => network.Tail(earlier) != network.Head(link)))
            .SelectMany(link => EveryRoute(network, network.Head(link), destination, [.. behind, link]));
    }
}
