using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

public class OccupancyTests
{
    [Fact]
    public void A_profile_knows_the_peak_in_any_window()
    {
        var random = new Random(1);
        var profile = default(LoadProfile);
        var loads = new List<(Window Window, int Size)>();
        for (var step = 0; step < 3000; step++)
        {
            var adds = loads.Count < 5 || random.Next(100) < 52;
            var load = adds ? (Window: RandomWindow(), Size: random.Next(1, 5)) : loads[random.Next(loads.Count)];
            profile = profile.Add(load.Window, adds ? load.Size : -load.Size);
            if (adds)
                loads.Add(load);
            else
                loads.Remove(load);

            var asked = RandomWindow();
            var within = loads.Where(each => each.Window.Overlaps(asked)).Select(each => (each.Window.From(asked.Start), each.Size));
            Assert.Equal(Peak.Of(loads), profile.Peak);
            Assert.Equal(Peak.Of(within), profile.PeakIn(asked));
        }

        Window RandomWindow()
        {
            var start = random.Next(200);
            return new Window(new Instant(start), new Instant(start + random.Next(1, 40)));
        }
    }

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
                Assert.True(conversion == Conversion.None || Audit.Faults(network, [.. held, option.For(demand)], options).Any());
                var leaving = held[random.Next(held.Count)];
                occupancy = occupancy.Remove(leaving);
                held.Remove(leaving);
            }
            Assert.Equal(Costing.Of(network, new Solution(held, []), options) with { Blocked = null }, costs.Itemise(occupancy));
        }
        Assert.Empty(Audit.Faults(network, held, options));
        Assert.Equal(held.ToHashSet(), [.. occupancy.Circuits]);
        Assert.InRange(refused, 20, 380);
    }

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
        var occupancy = Occupancy.Empty(network, ContinuousSpectrum.Instance).Add(new Circuit(x, Given.Way(network, x, "A-M M-B", 0)));

        Assert.Equal(wavelength, occupancy.Fit(Claim.Working(y, Given.Way(network, y, "A-M M-C")))?.Wavelengths[0]);
    }
}
