namespace Simulator.Planning.Tests;

/// <summary>What <c>verify</c> says of a plan whose segments are wrong.</summary>
public class SegmentFaultTests
{
    private static readonly Network Line = new Network(
        "line",
        [new("A"), new("B") { Regenerates = true }, new("C"), new("D")],
        Given.Network("A-B:100 B-C:100 C-D:100").Spans,
        wavelengths: 12).WithModes([new Mode("near", 200, 3) { MaxKm = 200 }, new Mode("far", 100, 3) { MaxKm = 250 }]);

    /// <summary>Each segment is its spans, its mode and its carriers.</summary>
    [Theory]
    [InlineData("A-B near 0; B-C,C-D near 5", null)]
    [InlineData("A-B,B-C,C-D near 0", "too far for the mode 'near'")]
    [InlineData("A-B,B-C near 0; C-D near 0", "is cut at 'C', which does not regenerate")]
    [InlineData("A-B near 0; B-C,C-D far 0", "with 1 carrier, and 200 Gbit/s needs 2")]
    [InlineData("A-B near 0; B-C,C-D far 0,2", "whose carriers overlap")]
    [InlineData("A-B near 0; B-C,C-D far 0,3", "takes 15 slots over its links, where 9 would do")]
    [InlineData("A-B near 10; B-C,C-D near 0", "uses a slot that span 'A-B' does not have")]
    [InlineData("A-B near 0; B-C near 0", "must have segments that together follow it")]
    [InlineData("A-B near 0; C-D near 0", "the segments of its route do not join up")]
    [InlineData("A-B fast 0; B-C,C-D near 0", "names the unknown mode 'fast'")]
    public void Each_fault_is_named(string segments, string? fault)
    {
        var demand = Given.Demand("x", "A D", "08:00 09:00") with { Gbps = 200 };
        var way = new NamedWay(["A-B", "B-C", "C-D"]) { Segments = [.. segments.Split("; ").Select(Segment)] };
        var plan = new Plan(new PlanningOptions(), new Cost { Channels = 9 }, [new PlanCircuit("x", 2, way)], []);

        var faults = Verifier.Check(Line, [demand], plan).Faults;

        if (fault is null)
            Assert.Empty(faults);
        else
            Assert.Contains(faults, each => each.Contains(fault, StringComparison.Ordinal));
    }

    private static NamedSegment Segment(string text)
    {
        var fields = text.Split(' ');
        var carriers = fields[2].Split(',').Select(first => int.Parse(first, null));
        return new NamedSegment([.. fields[0].Split(',')], fields[1], [.. carriers]);
    }
}
