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
        var labels = MapLayout.Of(network, MapFrame.OfReport).Labels;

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
        var nodes = ring.Nodes.Select((node, index) =>
            index < located ? node with { Latitude = 50 + index / 2, Longitude = index / 4 } : node);
        var network = new Network("partly", [.. nodes, new Node("island")], ring.Spans);

        var places = MapLayout.Of(network, MapFrame.OfReport).Places;

        Assert.All(places, place => Assert.Equal(place, Vector2.Clamp(place, Vector2.Zero, MapFrame.OfReport.Size)));
        Assert.All(places, place => Assert.Single(places, other => Vector2.Distance(place, other) < 20));
    }

    [Fact]
    public void Nodes_with_no_coordinates_stand_farther_apart_the_more_hops_lie_between_them()
    {
        var places = MapLayout.Of(Given.Network("A-B B-C C-D D-E E-F"), MapFrame.OfReport).Places;

        var distances = Array.ConvertAll(places, place => Vector2.Distance(places[0], place));

        Assert.Equal(distances.Order(), distances);
    }

    [Fact]
    public void A_network_across_the_date_line_is_drawn_in_one_piece()
    {
        var tokyo = new Node("Tokyo") { Latitude = 36, Longitude = 140 };
        var honolulu = new Node("Honolulu") { Latitude = 21, Longitude = -158 };

        var places = MapLayout.Of(new Network("Pacific", [tokyo, honolulu], []), MapFrame.OfReport).Places;

        Assert.True(places[0].X < places[1].X);
        Assert.True(places[0].Y < places[1].Y);
    }

    [Fact]
    public void Parallel_spans_are_drawn_apart()
    {
        var layout = MapLayout.Of(Given.Network("A-B B-A#2"), MapFrame.OfReport);

        Assert.True(Vector2.Distance(layout.Middle(Link.Forward(0)), layout.Middle(Link.Forward(1))) > 20);
    }

    [Fact]
    public void A_year_of_costs_is_thinned_evenly()
    {
        var sample = new CostMeasured(new Cost(), 0, 0, 0, 0, 0, 0, new Dictionary<string, double>());
        var quarterHours = Enumerable.Range(0, 365 * 96).Select(count => TimeSpan.FromMinutes(15 * count));

        var history = CostHistory.Of(quarterHours.Select(elapsed => sample with { Time = default(Instant) + elapsed }));

        Assert.InRange(history.Samples.Count, 500, 2000);
        Assert.Equal(default, history.Samples[0].Time);
        var gaps = history.Samples.Zip(history.Samples.Skip(1), (earlier, later) => later.Time - earlier.Time);
        Assert.All(gaps, gap => Assert.InRange(gap.TotalDays, 0, 1));
    }
}
