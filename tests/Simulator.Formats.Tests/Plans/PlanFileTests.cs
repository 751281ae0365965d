namespace Simulator.Formats.Tests;

public class PlanFileTests
{
    [Fact]
    public void A_plan_is_written_as_it_was_read()
    {
        var plan = new Reading().Plan(Samples.Plan);
        var onAnotherMachine = plan with { Options = plan.Options with { Threads = 7 } };

        Assert.Equal(Samples.Plan, Reading.WrittenText(stream => PlanFile.Write(onAnotherMachine, stream)));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "line 2: the plan has version 2, which needs a later release")]
    [InlineData("\"lightpaths\":2", "\"lightpaths\":0", "line 9, lightpaths '0'")]
    [InlineData("\"none\"", "\"some\"", "line 4, conversion 'some': this must be none or full")]
    [InlineData("\"circuits\"", "\"routes\"", "this is not a plan")]
    public void A_malformed_plan_is_refused(string right, string wrong, string cause)
    {
        var malformed = Samples.Plan.Replace(right, wrong);

        Assert.Contains(cause, Assert.Throws<InputException>(() => new Reading().Plan(malformed)).Message);
    }

    [Theory]
    [InlineData("""{"split": false, "mixedNodes": true}""", false, true)]
    [InlineData("""{"split": true, "mixedNodes": false}""", true, false)]
    [InlineData("{}", true, false)]
    public void A_plan_says_whether_it_splits_demands_and_mixes_nodes(string options, bool split, bool mixedNodes)
    {
        var plan = new Reading().Plan($$"""
            {"objective": "switches", "conversion": "none", "options": {{options}},
             "cost": {"switches": 0}, "switches": {"A": "fiber"}, "circuits": []}
            """);

        Assert.Equal((split, mixedNodes), (plan.Options.Split, plan.Options.MixedNodes));
    }

    [Fact]
    public void A_plan_is_a_table_by_circuit_and_by_link()
    {
        var network = Given.Network("A-B:10 A-B#2:12", wavelengths: 8);
        var demand = Given.Demand("=x", "A B", "08:00 09:00", 2, Protection.Dedicated);
        var working = Given.Way(network, demand, "A-B", 0, 1);
        var backup = Given.Way(network, demand, "A-B#2", 2, 3);
        var rejection = new Rejection(Given.Demand("y", "A C", "08:00 09:00"), new Refusal(Reason.UnknownNode, ""));
        var solution = new Solution([new Circuit(demand, working, backup)], [rejection]);

        Assert.Equal("""
            id,source,destination,lightpaths,setUp,tearDown,protection,duplex,route,km,wavelengths,backupRoute,backupKm,backupWavelengths,rejected
            '=x,A,B,2,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z,dedicated,false,A-B,10,"0;1",A-B#2,12,"2;3",
            y,A,C,1,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z,none,false,,,,,,,unknown-node

            """, Reading.WrittenText(stream => PlanTables.WriteCircuits(network, solution, stream)));
        Assert.Equal("""
            span,from,to,km,channels,working,spare,peak,capacity
            A-B,A,B,10,2,2,0,2,8
            A-B,B,A,10,0,0,0,0,8
            A-B#2,A,B,12,2,0,2,2,8
            A-B#2,B,A,12,0,0,0,0,8

            """, Reading.WrittenText(stream => PlanTables.WriteLinks(network, solution, stream)));
    }
}
