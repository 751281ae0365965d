namespace Simulator.Formats.Tests;

public class Net2PlanRiskTests
{
    /// <summary>
    /// The nodes 1 to 4 are A to D. The links 10 to 17 are A-B, A-C, B-D and C-D, each there and back.
    /// </summary>
    public static string Square(string risks)
    {
        var nodes = "ABCD".Select((name, index) => $"""<node id="{index + 1}" name="{name}"/>""");
        (int From, int To)[] ends = [(1, 2), (2, 1), (1, 3), (3, 1), (2, 4), (4, 2), (3, 4), (4, 3)];
        var links = ends.Select((link, index) =>
            $"""<link id="{10 + index}" originNodeId="{link.From}" destinationNodeId="{link.To}" lengthInKm="5"/>""");
        return $"""<network>{string.Concat(nodes)}<layer id="0">{string.Concat(links)}</layer>{risks}</network>""";
    }

    [Theory]
    [InlineData("""<srgInfo><srg><linkEntry id="10"/><linkEntry id="12"/></srg></srgInfo>""", "A-B A-C")]
    [InlineData("""<srgInfo><srg><linkEntry id="16"/><nodeEntry id="1"/></srg></srgInfo>""", "A-B A-C C-D")]
    [InlineData("""<srg id="9"><link layerId="0" linkId="10"/><link layerId="0" linkId="15"/></srg>""", "A-B B-D")]
    [InlineData("""<srg id="9"><link linkId="10"/><node id="4"/></srg>""", "A-B B-D C-D")]
    [InlineData("""<srg id="9" links="11 17" nodes=""/>""", "A-B C-D")]
    [InlineData("""<srg id="9" links="" nodes="2 3"/>""", "A-B A-C B-D C-D")]
    public void Each_version_of_a_shared_risk_is_read(string risk, string spans) =>
        Assert.Equal(spans, AtRisk(new Reading().Network(Square(risk))));

    [Theory]
    [InlineData("""<srg id="9" nodes="2" links=""/>""", "one node alone: srg-9. --disjoint node")]
    [InlineData("""<srg id="9" isDynamic="true"/>""", "works out in code: srg-9")]
    [InlineData("""<srg id="9"><link layerId="1" linkId="10"/><link layerId="1" linkId="12"/></srg>""", "optical layer: srg-9")]
    [InlineData("""<srg id="9" links="90 91"/>""", "optical layer: srg-9")]
    public void A_risk_that_is_dropped_is_named(string risk, string note)
    {
        var reading = new Reading();

        Assert.Equal("", AtRisk(reading.Network(Square(risk))));
        Assert.Contains(note, reading.Notes);
    }

    private static string AtRisk(Network network) =>
        string.Join(' ', network.Spans.Where(span => !span.Risks.IsEmpty).Select(span => span.Id));
}
