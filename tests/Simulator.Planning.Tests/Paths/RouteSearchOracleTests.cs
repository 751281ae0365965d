using Simulator.Planning.Oracles;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Tests;

/// <summary>
/// The tuned searches for routes against QuikGraph, on parallel spans and on grids of many equal routes.
/// </summary>
public class RouteSearchOracleTests
{
    private const int Networks = 90;

    [Fact]
    public void The_tuned_Dijkstra_finds_the_library_s_distances_and_a_tree_that_has_them()
    {
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var network = TiedNetworks.Draw(seed);
            var random = new Random(seed);
            double[] weights =
                [.. network.Links.Select(_ => random.Next(8) == 0 ? double.PositiveInfinity : random.Next(3))];
            var search = new Dijkstra<double>(ArcTable.Of(network), double.PositiveInfinity);

            search.Run([1], weights);
            search.Run([0], weights);

            var expected = new NetworkGraph(network).DistancesFrom(0, link => weights[link.Index]);
            Assert.Equal(expected, search.Distances);
            var reached = Enumerable.Range(1, expected.Length - 1).Where(node => double.IsFinite(expected[node]));
            foreach (var node in reached)
            {
                var arrival = new Link(search.Arrivals[node]);
                Assert.Equal(node, network.Head(arrival));
                Assert.Equal(expected[node], expected[network.Tail(arrival)] + weights[arrival.Index]);
            }
        }
    }

    [Fact]
    public void The_routes_listed_are_as_long_as_those_of_the_library_s_Yen()
    {
        const int Count = 12;
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var network = TiedNetworks.Draw(seed);
            var destination = network.Nodes.Length - 1;
            var banned = seed % 2 == 0 ? SpanSet.Empty : SpanSet.Empty.With([seed % network.Spans.Length]);
            var library = new LibraryRoutes(network, banned);

            var listed = new ShortestRoutes(network).Between(0, destination, banned).Take(Count).ToList();

            var expected = LibraryRoutes.Shortest(library.WithoutParallelEdges(), 0, destination, Count);
            Assert.Equal(expected, listed.Select(library.Weight));
            Assert.Distinct(listed);
            Assert.DoesNotContain(listed, banned.Cuts);
        }
    }

    [Theory]
    [InlineData(Disjointness.Span)]
    [InlineData(Disjointness.Node)]
    public void A_disjoint_pair_is_as_long_as_the_library_s_cheapest_flow(Disjointness disjoint)
    {
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var network = TiedNetworks.Draw(seed);
            var destination = 1 + seed % (network.Nodes.Length - 1);
            var banned = SpanSet.Empty.With([seed % network.Spans.Length]);
            var library = new LibraryRoutes(network, banned);

            var pair = DisjointPair.Find(network, 0, destination, banned, disjoint);

            double? weight = pair is var (first, second) ? library.Weight(first) + library.Weight(second) : null;
            Assert.Equal(library.DisjointPair(0, destination, disjoint)?.Sum(library.Weight), weight);
        }
    }
}
