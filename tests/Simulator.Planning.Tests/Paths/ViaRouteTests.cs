using Simulator.Planning.Paths;
using Simulator.Testing.Streams;

namespace Simulator.Planning.Tests;

public class ViaRouteTests
{
    [Fact]
    public void The_routes_through_some_nodes_are_the_shortest_of_all_that_pass_them_in_order()
    {
        foreach (var seed in Seeds.Chosen(60))
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, nodes: 8, chords: random.Next(7));
            var shuffled = network.Nodes.Select(node => node.Id).OrderBy(_ => random.Next());
            string[] stops = [.. shuffled.Take(random.Next(3, 6))];
            var demand = new Demand("d", stops[0], stops[^1], 1, Window.Always) { Via = [.. stops[1..^1]] };

            var listed = new RouteFinder(network, new PlanningOptions { Paths = 5 }).OptionsFor(demand, Outages.None);

            var known = new KnownNetwork(network);
            var passing = known.Routes(stops[0], stops[^1])
                .Where(route => route.Select(fibre => fibre.To).Where(stops.Contains).SequenceEqual(stops[1..]));
            var shortest = passing.Select(route => known.Km(route)).Order().Take(5);
            Assert.Equal(shortest, listed.Select(option => network.Km(option.Working)));
        }
    }
}
