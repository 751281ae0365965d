using Simulator.Planning.Paths;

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
            string[] stops = [.. network.Nodes.Select(node => node.Id).OrderBy(_ => random.Next()).Take(random.Next(3, 6))];
            var demand = new Demand("d", stops[0], stops[^1], 1, Window.Always) { Via = [.. stops[1..^1]] };

            var listed = new RouteFinder(network, new PlanningOptions { Paths = 5 }).OptionsFor(demand, Outages.None);

            var all = Walks(network, [stops[0]], km: 0, stops[^1]).Where(walk => walk.Nodes.Where(stops.Contains).SequenceEqual(stops));
            Assert.Equal(all.Select(walk => walk.Km).Order().Take(5), listed.Select(option => network.Km(option.Working)));
        }
    }

    private static IEnumerable<(string[] Nodes, double Km)> Walks(Network network, string[] passed, double km, string end)
    {
        if (passed[^1] == end)
            return [(passed, km)];

        return
            from span in network.Spans
            where span.A == passed[^1] || span.B == passed[^1]
            let next = span.A == passed[^1] ? span.B : span.A
            where !passed.Contains(next)
            from walk in Walks(network, [.. passed, next], km + span.Km, end)
            select walk;
    }
}
