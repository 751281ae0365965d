namespace Simulator.Formats.Tests;

/// <summary>What GML, GraphML and node-link JSON leave open.</summary>
public class GraphTests
{
    private const string Pair = """ "nodes": [{"id": "A"}, {"id": "B"}] """;

    private const string BothWays =
        """ "links": [{"source": "A", "target": "B", "km": 5}, {"source": "B", "target": "A", "km": 6}] """;

    [Theory]
    [InlineData($$"""{"multigraph": false, {{Pair}}, {{BothWays}} }""")]
    [InlineData($$"""{ {{Pair}}, {{BothWays}} }""")]
    [InlineData($$"""{ {{Pair}}, "edges": [{"src": "A", "dst": "B", "km": 5}, {"from": "b", "to": "a", "km": 6}] }""")]
    [InlineData($$"""{ {{Pair}}, "edges": [{"u": "A", "v": "B", "km": 5}, {"u": "B", "v": "A", "km": 6}] }""")]
    [InlineData("""graph [ node [ id A ] node [ id B ] edge [ source A target B km 5 ] edge [ source B target A km 6 ] ]""")]
    public void A_link_that_is_listed_both_ways_is_one_span(string text) =>
        Assert.Equal(["A-B 6"], new Reading().Spans(text));

    [Fact]
    public void In_a_multigraph_it_is_two() =>
        Assert.Equal(["A-B 5", "B-A 6"], new Reading().Spans($$"""{"multigraph": true, {{Pair}}, {{BothWays}} }"""));

    [Fact]
    public void Parallel_spans_can_be_asked_for_and_survive_our_own_GraphML()
    {
        var reading = new Reading(new ReadOptions { Readings = [ReadAs.Parallel] });

        var network = reading.Network($$"""{ {{Pair}}, {{BothWays}} }""");

        Assert.Equal(
            ["A-B 5", "B-A 6"],
            new Reading().Spans(Reading.Written(stream => NetworkFile.WriteGraphMl(network, stream))));
    }

    [Theory]
    [InlineData("[0.9, -1]", "[-0.3, 0.5]", false, 700)]
    [InlineData("[400, 300]", "[20, 10]", false, 700)]
    [InlineData("[10, 0]", "[11, 0]", true, 700)]
    [InlineData("[10, 0]", "[11, 0]", false, 111.2)]
    public void A_weight_is_a_length_where_the_positions_are_a_drawing(string a, string b, bool saysDrawing, double km)
    {
        var reading = new Reading(new ReadOptions { Readings = saysDrawing ? [ReadAs.Drawing] : [] });
        var nodes = $$"""[{"id": "A", "pos": {{a}}}, {"id": "B", "pos": {{b}}}]""";

        var network = reading.Network($$"""
            {"nodes": {{nodes}}, "edges": [{"source": "A", "target": "B", "weight": 700}]}
            """);

        Assert.Equal(km, network.Spans[0].Km);
        Assert.Equal(km != 700, reading.Notes.Contains("--read-as drawing", StringComparison.Ordinal));
    }

    [Fact]
    public void What_Python_writes_for_no_number_is_no_position_and_no_risk()
    {
        var network = new Reading().Network("""
            {"nodes": [{"id": "NaN \" NaN", "lat": NaN, "lon": NaN}, {"id": "B"}], // it's "Infinity
             "edges": [{"source": "NaN \" NaN", "target": "B", "km": 5, "srlg": NaN, "capacity": -Infinity}]}
            """);

        Assert.Equal(("NaN \" NaN", null), (network.Nodes[0].Id, network.Nodes[0].Latitude));
        Assert.Empty(network.Spans[0].Risks);
    }

    [Fact]
    public void Whatever_might_be_a_risk_and_is_ignored_is_named()
    {
        var reading = new Reading();

        reading.Network("""
            {"graph": {"srlgs": [[0, 1]]}, "nodes": [{"id": "A", "risk": "flood"}, {"id": "B"}],
             "edges": [{"source": "A", "target": "B", "km": 5, "p": 1, "q": 1, "r": 1, "s": 1, "t": 1, "duct": 7}]}
            """);

        Assert.Matches("(?s)'srlgs' of the graph.*'risk' of nodes.*'t' and 'duct'", reading.Notes);
    }
}
