using Simulator.Planning.Oracles;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class FlowRelaxationTests
{
    private static readonly PlanningOptions AnyRoute = new() { Objective = Objective.Wavelengths };

    [Fact]
    public void Each_demand_pays_for_the_cheapest_route_that_the_library_finds_off_the_spans_that_it_avoids()
    {
        foreach (var seed in Seeds.Chosen(18))
        {
            var random = new Random(seed);
            var network = TiedNetworks.Draw(seed);
            var demands = Given.RandomDemands(random, network, 30).Select(demand => demand with
            {
                Window = Window.Always,
                Duplex = random.Next(3) == 0,
                Avoid = random.Next(3) == 0 ? [network.Spans[random.Next(network.Spans.Length)].Id] : [],
            });
            var problem = Problem.Offline(network, demands, AnyRoute).Problem;
            var prices = network.Links.ToDictionary(link => link, _ => (double)random.Next(3));
            var flows = new FlowRelaxation(problem, mostInstants: 1);

            var paid = flows.Paid(flows.UniformPrices(link => prices[link]), blockingPrice: double.PositiveInfinity);

            var cheapest = problem.Demands.Sum(each => each.Lightpaths * CheapestByLibrary(network, each, prices));
            Assert.Equal(cheapest, paid);
        }
    }

    [Fact]
    public void A_demand_pays_at_each_busy_instant_of_its_window_and_never_more_than_for_being_blocked()
    {
        Demand[] demands =
        [
            Given.Demand("early", "A B", "08:00 09:00"),
            Given.Demand("late", "A B", "10:00 11:00"),
            Given.Demand("both", "A B", "08:00 11:00", lightpaths: 2),
        ];
        var problem = Problem.Offline(Given.Network("A-B"), demands, AnyRoute).Problem;
        var flows = new FlowRelaxation(problem, mostInstants: 9);
        var prices = flows.UniformPrices(_ => 5);

        Assert.Equal(5 + 5 + 2 * 10, flows.Paid(prices, blockingPrice: double.PositiveInfinity));
        Assert.Equal(5 + 5 + 2 * 7, flows.Paid(prices, blockingPrice: 7));
    }

    private static double CheapestByLibrary(Network network, Demand demand, Dictionary<Link, double> prices)
    {
        var distances = new NetworkGraph(network).DistancesFrom(network.IndexOf(demand.Source), PriceOf);
        return distances[network.IndexOf(demand.Destination)];

        double PriceOf(Link link) => demand.Avoid.Contains(network.SpanOf(link).Id)
            ? double.PositiveInfinity
            : prices[link] + (demand.Duplex ? prices[link.Reverse] : 0);
    }
}
