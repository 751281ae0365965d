namespace Simulator.Dashboard.Tests;

public sealed class DemandSearchTests
{
    [Fact]
    public void The_top_of_a_long_list_is_that_of_the_list_in_order()
    {
        var random = new Random(1);
        var demands = Given.RandomDemands(random, Given.Network("A-B"), 200);
        var statuses = random.GetItems(Enum.GetValues<DemandStatus>(), demands.Length);
        var lines = demands.Select((demand, seq) => new DemandLine(demand.Id, statuses[seq], seq, demand)).ToList();

        var (count, top) = new DemandSearch("").Top(lines, 36);

        Assert.Equal(200, count);
        Assert.Equal(lines.OrderBy(line => line.Rank).Take(36), top);
    }
}
