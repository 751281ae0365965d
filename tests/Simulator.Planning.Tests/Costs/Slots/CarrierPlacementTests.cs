using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

public class CarrierPlacementTests
{
    private static readonly Network OneSpan =
        Given.Network("A-B", wavelengths: 20).WithModes([new Mode("100G", 100, 3)]);

    /// <summary>
    /// Each holder is its first slot, the slot after its last, and its tear-down. The carrier ends at noon.
    /// </summary>
    [Theory]
    [InlineData("", 0)]
    [InlineData("5 10 12:00; 13 20 12:00", 10)]
    [InlineData("0 4 09:00; 16 20 12:00", 13)]
    [InlineData("0 4 12:00; 16 20 09:00", 4)]
    public void A_carrier_fills_a_gap_of_its_size_or_else_lies_beside_one_that_ends_with_it(
        string holders,
        int firstSlot)
    {
        var demand = Given.Demand("x", "A B", "08:00 12:00") with { Gbps = 100 };
        var way = OneSpan.UnplacedWay(demand, OneSpan.Follow("A", ["A-B"])!)!;
        var link = way.Route.Links[0];
        var map = new SlotMap(OneSpan);
        var each = holders.Split("; ", StringSplitOptions.RemoveEmptyEntries);
        foreach (var fields in each.Select(holder => holder.Split(' ')))
            map.Take(link, int.Parse(fields[0], null), int.Parse(fields[1], null), Given.Time(fields[2]));

        var placed = new CarrierPlacement(map).Place(Claim.Working(demand, way));

        Assert.Equal([firstSlot], placed!.Way.Segments[0].Carriers);
    }

    [Fact]
    public void The_placements_that_a_carrier_destroys_are_those_counted_slot_by_slot()
    {
        foreach (var seed in Seeds.Chosen(5))
        {
            var random = new Random(seed);
            var network = Flex.Network(random, nodes: 6, chords: 3, slots: 70);
            var likely = new RouteFinder(network, new PlanningOptions()).LikelyCarriers;
            var map = new SlotMap(network);
            var taken = new HashSet<(Link, int)>();
            foreach (var link in network.Links)
            {
                foreach (var slot in Enumerable.Range(0, 70))
                {
                    if (network.Offers(link, slot) && random.Next(8) > 0)
                        continue;
                    taken.Add((link, slot));
                    map.Take(link, slot, slot + 1, Given.Time("12:00"));
                }
            }

            var links = likely.All.MaxBy(carrier => carrier.Links.Length).Links;
            var wanted = links.SelectMany(link => Enumerable.Range(60, 6).Select(slot => (link, slot)));
            var lost = new LostPlacements(likely, map);
            lost.Survey();
            lost.Enter(links);

            var shares =
                from request in likely.All.GroupBy(carrier => carrier.Request)
                let before = request.Sum(carrier => Placements(carrier, taken))
                let after = request.Sum(carrier => Placements(carrier, [.. taken, .. wanted]))
                select (before - after) / (2.0 + before);

            Assert.Equal(shares.Sum(), lost.Of(60, 66, enough: double.PositiveInfinity), 1e-9);
        }

        static int Placements(LikelyCarrier carrier, HashSet<(Link, int)> taken) =>
            Enumerable.Range(0, 70 - carrier.Slots + 1)
                .Count(first => Enumerable.Range(first, carrier.Slots).All(slot => IsFree(carrier, slot, taken)));

        static bool IsFree(LikelyCarrier carrier, int slot, HashSet<(Link, int)> taken) =>
            !carrier.Links.Any(link => taken.Contains((link, slot)));
    }
}
