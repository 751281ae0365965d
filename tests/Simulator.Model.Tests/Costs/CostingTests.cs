namespace Simulator.Model.Tests;

public class CostingTests
{
    private static readonly PlanningOptions Converting = new() { Conversion = Conversion.Full };
    private static readonly Network Ladder = Given.Network("A-B C-D A-M C-M M-N N-B N-D");

    [Fact]
    public void Demands_that_overlap_a_third_but_not_each_other_share_a_channel()
    {
        Demand[] demands =
        [
            Given.Demand("x", "A B", "08:00 09:00"),
            Given.Demand("y", "A B", "09:00 11:00"),
            Given.Demand("z", "A B", "08:00 11:00"),
        ];
        var circuits = demands.Select(demand => new Circuit(demand, Given.Way(Ladder, demand, "A-B")));
        var solution = new Solution([.. circuits], []);

        Assert.Equal(2, Costing.Of(Ladder, solution, Converting).Channels);
    }

    [Theory]
    [InlineData(Protection.Shared, "C D", "C-D", "C-M M-N N-D", 4)]
    [InlineData(Protection.Shared, "A B", "A-B", "A-M M-N N-B", 7)]
    [InlineData(Protection.Dedicated, "C D", "C-D", "C-M M-N N-D", 7)]
    public void Backups_share_spare_unless_one_failure_calls_on_both(
        Protection protection, string ends, string working, string backup, int spare)
    {
        Circuit[] circuits =
        [
            Protected(Given.Demand("x", "A B", "08:00 10:00", 3, protection), "A-B", "A-M M-N N-B"),
            Protected(Given.Demand("y", ends, "09:00 11:00", 4, protection), working, backup),
        ];

        Assert.Equal(spare, LinkLoad.OfAll(Ladder, circuits)[Ladder.Follow("M", ["M-N"])!.Links[0].Index].Spare);
    }

    private static Circuit Protected(Demand demand, string working, string backup) =>
        new(demand, Given.Way(Ladder, demand, working), Given.Way(Ladder, demand, backup));
}
