using Simulator.Planning.Core;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

/// <summary>Links on which hundreds of holds overlap, and whole chunks of them are taken by their totals.</summary>
public class CrowdTests
{
    private const int Edits = 1200;
    private const int EditsPerQuestion = 10;

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void Peaks_and_taken_wavelengths_in_a_crowd_agree_with_the_plain_twins(int percentShort)
    {
        var random = new Random(percentShort);
        var network = Given.Network("A-B A-C C-B A-D D-B");
        var finder = new RouteFinder(network, new PlanningOptions());
        var occupancy = Occupancy.Empty(network, ContinuousSpectrum.Instance);
        var held = new List<Circuit>();
        var crowdsAsked = 0;
        for (var edit = 0; edit < Edits; edit++)
        {
            var demand = AnyDemand(edit);
            var choices = finder.OptionsFor(demand, Outages.None);
            var option = choices[random.Next(choices.Length)];
            if (edit % EditsPerQuestion == 0)
                Ask(option.BackupClaim(network, demand));

            held.Add(occupancy.Fit(demand, option)!);
            occupancy = occupancy.Add(held[^1]);
            if (random.Next(8) > 0)
                continue;
            var leaving = held[random.Next(held.Count)];
            held.Remove(leaving);
            occupancy = occupancy.Remove(leaving);
        }
        Assert.InRange(crowdsAsked, 10, Edits);

        // The starts drift, so that the early holds have ended before the late ones begin.
        Demand AnyDemand(int edit)
        {
            var start = edit + random.Next(100);
            var length = random.Next(100) < percentShort ? random.Next(1, 50) : random.Next(900, 950);
            var lightpaths = random.Next(1, 3);
            var window = new Window(new Instant(start), new Instant(start + length));
            return new Demand($"d{edit}", "A", "B", lightpaths, window)
            {
                Protection = random.Next(4) == 0 ? Protection.Dedicated : Protection.Shared,
            };
        }

        void Ask(Claim claim)
        {
            var link = claim.Route.Links[0];
            var overlapping = held
                .Where(circuit => circuit.Demand.Window.Overlaps(claim.Window))
                .Select(circuit => circuit with { Demand = circuit.Demand.From(claim.Window.Start) })
                .ToList();
            var working = overlapping.FindAll(circuit => circuit.Working.Route.Links.Contains(link));
            var backups = overlapping.FindAll(circuit => circuit.Backup!.Route.Links.Contains(link));
            var inTheWay = backups.FindAll(circuit => Claim.Backup(network, circuit).Scenarios.Meets(claim.Scenarios));

            Assert.Equal(LinkLoad.WorstCase(network, [], backups), occupancy[link].SpareIn(claim.Window));
            var spare = occupancy[link].SpareIn(claim.Window, claim.Scenarios);
            Assert.Equal(LinkLoad.WorstCase(network, [], inTheWay), spare);
            Assert.Equal(LinkLoad.WorstCase(network, working, inTheWay), occupancy[link].LoadUnder(claim));

            // The three routes share no link, so a route has the same holds on each of its own.
            var ways = working.Select(circuit => circuit.Working).Concat(inTheWay.Select(circuit => circuit.Backup!));
            var taken = occupancy.Taken(claim);
            var expected = ways.SelectMany(way => way.Wavelengths).Distinct().Order();
            Assert.Equal(expected, Enumerable.Range(0, 2 * Edits).Where(taken.Contains));
            crowdsAsked += occupancy[link].Backups.IsCrowdedIn(claim.Window) ? 1 : 0;
        }
    }
}
