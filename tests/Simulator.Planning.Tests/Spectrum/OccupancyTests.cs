using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

public class OccupancyTests
{
    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void Costs_and_room_agree_with_the_plain_twins_after_random_edits(Conversion conversion)
    {
        var random = new Random(2);
        var network = Given.RandomNetwork(random, 5, 2, wavelengths: 30);
        var options = new PlanningOptions { Conversion = conversion };
        var finder = new RouteFinder(network, options);
        var costs = CostModel.For(network, options);
        var occupancy = costs.EmptyOccupancy(network);
        var held = new List<Circuit>();
        var refused = 0;
        Protection[] protections = [Protection.None, Protection.Dedicated, Protection.Shared, Protection.Shared];
        foreach (var asked in Given.RandomDemands(random, network, 400, 3, protections))
        {
            var demand = asked with { Duplex = conversion == Conversion.None && random.Next(5) == 0 };
            var choices = finder.For(demand, Outages.None).Options;
            var option = choices[random.Next(choices.Length)];
            if (occupancy.Fit(demand, option) is { } circuit)
            {
                Assert.True(occupancy.Admits(circuit));
                occupancy = occupancy.Add(circuit);
                held.Add(circuit);
            }
            else
            {
                refused++;
                if (conversion == Conversion.Full)
                    Assert.NotEmpty(Audit.Faults(network, [.. held, option.For(demand)], options));
                var leaving = held[random.Next(held.Count)];
                occupancy = occupancy.Remove(leaving);
                held.Remove(leaving);
            }
            var fromScratch = Costing.Of(network, new Solution(held, []), options) with { Blocked = null };
            Assert.Equal(fromScratch, costs.Itemise(occupancy));
        }
        Assert.Empty(Audit.Faults(network, held, options));
        Assert.Equal(held.ToHashSet(), [.. occupancy.Circuits]);
        Assert.InRange(refused, 20, 380);
    }

    [Theory]
    [InlineData(SwitchKind.Wavelength, 1)]
    [InlineData(SwitchKind.Waveband, 4)]
    [InlineData(SwitchKind.Fiber, null)]
    public void Routes_that_part_at_a_coarse_switch_take_different_units(SwitchKind kind, int? wavelength)
    {
        var plain = Given.Network("A-M M-B M-C");
        var nodes = plain.Nodes.Select(node => node with { Switch = kind });
        var network = new Network("star", nodes, plain.Spans, wavelengths: 8, bandSize: 4);
        var x = Given.Demand("x", "A B", "08:00 10:00");
        var y = Given.Demand("y", "A C", "09:00 11:00");
        var first = new Circuit(x, Given.Way(network, x, "A-M M-B", 0));
        var occupancy = Occupancy.Empty(network, ContinuousSpectrum.Instance).Add(first);

        Assert.Equal(wavelength, occupancy.Fit(Claim.Working(y, Given.Way(network, y, "A-M M-C")))?.Wavelengths[0]);
    }
}
