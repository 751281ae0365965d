using Simulator.Planning.Live;

namespace Simulator.Planning.Tests;

public class FloorTests
{
    [Fact]
    public void A_channel_that_was_paid_for_still_counts_when_its_circuit_has_gone()
    {
        var network = Given.Network("A-B");
        var demand = Given.Demand("x", "A B", "08:00 10:00", 2);
        var circuit = new Circuit(demand, Given.Way(network, demand, "A-B", 0, 1));
        var plan = LivePlan.Empty(network, new()).Add(circuit);
        var baseline = Baseline.Empty(network, new()).Add(circuit).Forget(Given.Time("10:00"));

        Assert.Equal(0, plan.Remove(circuit).Value);
        Assert.Equal(2, plan.Light(circuit, [[0, 1]], Given.Time("08:00")).Remove(circuit).Value);
        Assert.Equal(2, baseline.Value(blocked: 0));
        Assert.Empty(baseline.Shadows);
    }
}
