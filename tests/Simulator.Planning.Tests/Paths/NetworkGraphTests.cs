using Simulator.Planning.Paths;

namespace Simulator.Planning.Tests;

public class NetworkGraphTests
{
    private const double None = double.PositiveInfinity;

    private static readonly Network Parallel = new(
        "parallel",
        [new Node("A"), new Node("B"), new Node("C"), new Node("D")],
        [new Span("long", "A", "B", 5), new Span("short", "A", "B", 2), new Span("on", "B", "C", 1)]);

    [Fact]
    public void A_route_takes_the_lighter_of_two_parallel_spans() =>
        Assert.Equal([0, 2, 3, None], new NetworkGraph(Parallel).DistancesFrom(0, Km));

    [Fact]
    public void A_span_that_is_left_out_leaves_its_parallel_span()
    {
        var graph = new NetworkGraph(Parallel, without: SpanSet.Empty.With([1]));

        Assert.Equal([0, 5, 6, None], graph.DistancesFrom(0, Km));
    }

    [Fact]
    public void An_infinite_weight_closes_one_direction_of_a_span()
    {
        var graph = new NetworkGraph(Parallel);
        double Weight(Link link) => link == Link.Forward(2) ? None : Km(link);

        Assert.Equal([0, 2, None, None], graph.DistancesFrom(0, Weight));
        Assert.Equal([0, 2, 3, None], graph.DistancesTo(0, Weight));
    }

    [Fact]
    public void Distances_are_those_that_relaxing_every_link_again_and_again_gives()
    {
        foreach (var seed in Seeds.Chosen(200))
        {
            var random = new Random(seed);
            var network = Given.RandomNetwork(random, random.Next(3, 60), random.Next(80));
            double[] weights = [.. network.Links.Select(_ => random.Next(10) == 0 ? None : random.Next(4))];
            double[] expected = [0, .. network.Nodes.Skip(1).Select(_ => None)];
            foreach (var link in network.Nodes.SelectMany(_ => network.Links))
            {
                var through = expected[network.Tail(link)] + weights[link.Index];
                expected[network.Head(link)] = Math.Min(expected[network.Head(link)], through);
            }

            Assert.Equal(expected, new NetworkGraph(network).DistancesFrom(0, link => weights[link.Index]));
        }
    }

    private static double Km(Link link) => Parallel.SpanOf(link).Km;
}
