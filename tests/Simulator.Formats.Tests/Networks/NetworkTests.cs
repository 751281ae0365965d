using System.Text;

namespace Simulator.Formats.Tests;

public class NetworkTests
{
    [Theory]
    [InlineData(Samples.Json, "A-B 410.5", "spare 20")]
    [InlineData(Samples.Gml, "A-B 111.2", "B-A 150", "B-C 150")]
    [InlineData(Samples.GraphMl, "A-B 11", "B-C 7")]
    [InlineData(Samples.NodeLink, "A-B 222.39", "B-C 5")]
    [InlineData(Samples.Gnpy, "A-B 100.5", "B-C 3")]
    [InlineData(Samples.Net2Plan, "A-B 10", "B-C 20")]
    [InlineData(Samples.SndlibText, "L1 500", "L3 10")]
    [InlineData(Samples.SndlibXml, "L1 5", "L2 2")]
    [InlineData(Samples.SpanTable, "A-B 1.5005", "B-C 2")]
    public void Each_format_is_told_from_its_content_however_it_is_saved(string text, params string[] spans)
    {
        var onWindows = "\r\n" + text.Replace("\n", "\r\n");
        var packed = Reading.Gzip([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(onWindows)]);

        var saved = new Reading().Network(packed);

        Assert.Equal(spans, new Reading().Spans(text));
        Assert.Equal(["A", "B", "C"], saved.Nodes.Select(node => node.Id));
        Assert.Equal(new Reading().Network(text).Spans, saved.Spans.AsEnumerable());
    }

    [Fact]
    public void What_was_assumed_or_dropped_is_said()
    {
        var reading = new Reading();

        Assert.Equal("R&D", reading.Network(Samples.Gml).Name);
        Assert.Equal("""
            file: the attribute 'dist' was read as a length in km.
            file: only some links have a reverse, so those are parallel spans: A-B.
            file: 1 span had no length, and got the great circle between the ends.
            file: dropped links from a node to itself: 'C'.
            file: spans with no length and no coordinates were taken as 150 km: B-C.
            """, reading.Notes);
    }

    [Theory]
    [InlineData("A B|C B|B A|C D", null)]
    [InlineData("A B|A B|C D", "2 parts")]
    [InlineData("A B|C D|E F|F G|G E", "3 parts")]
    public void A_network_that_falls_apart_is_noted(string spans, string? parts)
    {
        var reading = new Reading();

        reading.Network($"from to\n{spans.Replace('|', '\n')}");

        var note = reading.Notes.Split('\n').SingleOrDefault(line => line.Contains("falls into"));
        var expected = $"file: the network falls into {parts}, with no route from one to another.";
        Assert.Equal(parts is null ? null : expected, note);
    }

    [Fact]
    public void Repeated_names_are_numbered_without_taking_another_nodes_name()
    {
        var network = new Reading().Network("""
            graph [ node [ id 1 label "X" ] node [ id 2 label "X" ] node [ id 3 label "X#2" ] ]
            """);

        Assert.Equal(["X", "X#3", "X#2"], network.Nodes.Select(node => node.Id));
    }

    [Fact]
    public void A_shared_risk_group_over_two_spans_becomes_a_risk()
    {
        var network = new Reading().Network(Samples.Net2Plan);

        Assert.All(network.Spans, span => Assert.Equal("srg-31", Assert.Single(span.Risks)));
    }

    [Theory]
    [InlineData("a,b,km\nA,B,1\nB,A,2\nB,C,3\nC,B,3", "A-B 2", "B-C 3")]
    [InlineData("a,b,km\nA,B,1\nB,A,2\nA,B,3", "A-B 1", "B-A 2", "A-B#2 3")]
    [InlineData("// Drawn by hand.\n/* Twice. */" + Samples.Json, "A-B 410.5", "spare 20")]
    [InlineData("| a | b | km |\n|---|:--|---:|\n| A | B | 4 |", "A-B 4")]
    [InlineData("from to\nA B", "A-B 1")]
    [InlineData("""{"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"source": 0, "target": 1, "weight": 4}]}""", "A-B 4")]
    [InlineData("""{"gnpy-network-topology:topology": """ + Samples.Gnpy + "}", "A-B 100.5", "B-C 3")]
    [InlineData("""
        <network><physicalTopology>
          <node name="A"/><node name="B"/><link originNodeId="0" destinationNodeId="1" linkLengthInKm="6"/>
        </physicalTopology></network>
        """, "A-B 6")]
    public void Older_and_plainer_forms_are_read_too(string text, params string[] spans) =>
        Assert.Equal(spans, new Reading().Spans(text));

    [Theory]
    [InlineData("a,b,km,reserved\nA,B,1,5;0-1")]
    [InlineData("a,b,km,reserved\nA,B,1,0-1\nB,A,1,1;5")]
    [InlineData("""graph [ node [ id 1 label "A" ] node [ id 2 label "B" ] edge [ source 1 target 2 reserved "0,1,5" ] ]""")]
    public void Reserved_wavelengths_are_read_and_kept_in_what_we_write(string text)
    {
        var network = new Reading().Network(text);

        var asJson = new Reading().Network(Reading.Written(stream => NetworkFile.Write(network, stream)));
        var asGraphMl = new Reading().Network(Reading.Written(stream => NetworkFile.WriteGraphMl(network, stream)));

        Assert.All(
            [network, asJson, asGraphMl],
            each => Assert.Equal([0, 1, 5], each.Spans.Single().Reserved.AsEnumerable()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_we_write_reads_back_the_same(bool asGraphMl)
    {
        var network = new Reading().Network(Samples.Json);
        Action<Network, Stream> write = asGraphMl ? NetworkFile.WriteGraphMl : NetworkFile.Write;
        var reading = new Reading();

        var again = reading.Network(Reading.Written(stream => write(network, stream)));

        Assert.Equal(("ring", 40, 4, ""), (again.Name, again.Wavelengths, again.BandSize, reading.Notes));
        Node[] nodes =
        [
            new("A") { Latitude = 48.9, Longitude = 2.4 },
            new("B") { Switch = SwitchKind.Waveband },
            new("C"),
        ];
        Assert.Equal(nodes, again.Nodes.AsEnumerable());
        Assert.Equal(new Span("A-B", "A", "B", 410.5) { Wavelengths = 8, Risks = ["river", "a;b"] }, again.Spans[0]);
    }

    [Fact]
    public void The_faults_of_our_own_format_come_together()
    {
        var refusal = new Reading().NetworkRefusal("""
            {"nodes": [{"id": "Paris"}, {"id": "Lyon"},
                       {"id": "Paris"}],
             "spans": [{"id": "x", "a": "Paris", "b": "Lyno", "km": "far"},
                       {"id": "y", "a": "Paris", "b": "Lyon"}]}
            """);

        Assert.Equal("""
            file, line 2, node 'Paris': another node has this id.
            file, line 3, km 'far': this is not a number.
            file, line 3, b 'Lyno': no node has this id. The nearest name is 'Lyon'.
            file, line 4, spans: 'km' is missing.
            """, refusal.Message);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("{\n\"spans\": [}", "line 2: the JSON is malformed")]
    [InlineData("graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", "line 3, node '2': a link names this node")]
    [InlineData("graph [\n node [ id 1 ", "line 2: the bracket of 'node' is not closed")]
    [InlineData("<graphml>\n<graph></graphml>", "line 2: the XML is malformed")]
    [InlineData("<html/>", "<html> starts no network")]
    [InlineData("id,source,destination,lightpaths\nd1,A,B,1", "the two ends of a span")]
    public void What_is_no_network_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, new Reading().NetworkRefusal(text).Message);

    [Theory]
    [InlineData(Samples.SndlibText)]
    [InlineData(Samples.SndlibXml)]
    public void An_SNDlib_file_gives_its_demands_too(string text) =>
        Assert.Equal([new Demand("D1", "A", "C", 3, Window.Always)], new Reading().Demands(text));
}
