using System.Numerics;
using Simulator.Contracts;
using Simulator.Formats;

namespace Simulator.Dashboard.Tests;

public class DrawingTests
{
    [Theory]
    [InlineData("germany50")]
    [InlineData("cost266")]
    [InlineData("janos-us")]
    [InlineData("mesh28")]
    public void Every_node_of_a_real_network_has_a_label_of_its_own(string name)
    {
        var network = NetworkFile.Read(Folders.Shared($"data/networks/{name}.json"));
        var labels = MapLayout.Of(network).Labels;

        Assert.Equal(network.Nodes.Length, labels.Count);
        Assert.All(labels, label => Assert.Single(labels, other => other.Box.IntersectsWith(label.Box)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(12)]
    public void Nodes_stand_apart_and_on_the_map_however_many_have_coordinates(int located)
    {
        var ring = Given.RandomNetwork(new Random(located), nodes: 12, chords: 4);
        var nodes = ring.Nodes.Select((node, index) => index < located ? node with { Latitude = 50 + index / 2, Longitude = index / 4 } : node);
        var places = MapLayout.Of(new Network("partly", [.. nodes, new Node("island")], ring.Spans)).Places;

        Assert.All(places, place => Assert.Equal(place, Vector2.Clamp(place, Vector2.Zero, MapLayout.Size)));
        Assert.All(places, place => Assert.Single(places, other => Vector2.Distance(place, other) < 20));
    }

    [Fact]
    public void A_network_across_the_date_line_is_drawn_in_one_piece()
    {
        Node[] nodes = [new("Tokyo") { Latitude = 36, Longitude = 140 }, new("Honolulu") { Latitude = 21, Longitude = -158 }];
        var places = MapLayout.Of(new Network("Pacific", nodes, [])).Places;

        Assert.True(places[0].X < places[1].X && places[0].Y < places[1].Y);
    }

    [Fact]
    public void Parallel_spans_are_drawn_apart()
    {
        var layout = MapLayout.Of(Given.Network("A-B B-A#2"));

        Assert.True(Vector2.Distance(layout.Middle(Link.Forward(0)), layout.Middle(Link.Forward(1))) > 20);
    }

    [Fact]
    public void A_peak_narrower_than_a_pixel_is_still_drawn()
    {
        var plot = new Plot(Axis.UpTo("x", 1e6), Axis.UpTo("y", 10), 500, 200);

        Assert.Contains($"V{Plot.Top}V", plot.Steps(new Series("spike", "main", [(0, 1), (5e5, 10), (5e5 + 1, 1)])));
    }

    [Fact]
    public void The_top_of_a_long_list_is_that_of_the_list_in_order()
    {
        var random = new Random(1);
        DemandLine[] lines =
        [
            .. Given.RandomDemands(random, Given.Network("A-B"), 200)
                .Select((demand, seq) => new DemandLine(demand.Id, (DemandStatus)random.Next(7), seq, demand)),
        ];

        var (count, top) = DemandLine.Top(lines, 36);

        Assert.Equal(200, count);
        Assert.Equal(lines.OrderBy(line => line.Rank).Take(36), top);
    }

    [Fact]
    public void A_year_of_costs_is_thinned_evenly()
    {
        var sample = new CostMeasured(new Cost(), 0, 0, 0, 0, 0, 0, new Dictionary<string, double>());
        var history = Enumerable.Range(0, 365 * 96)
            .Aggregate(CostHistory.Empty, (sum, quarter) =>
                sum.Take(sample with { Time = default(Instant) + TimeSpan.FromMinutes(15 * quarter) }));

        Assert.InRange(history.Samples.Count, 500, 2000);
        Assert.Equal(default, history.Samples[0].Time);
        Assert.All(history.Samples.Zip(history.Samples.Skip(1)), pair => Assert.InRange((pair.Second.Time - pair.First.Time).TotalDays, 0, 1));
    }
}
