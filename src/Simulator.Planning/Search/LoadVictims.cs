using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// The part of an <see cref="Eviction"/> for ways that name no channels. On each link that is too full, it takes the
/// cheapest circuit off the busiest instant until the claim fits.
/// </summary>
internal sealed class LoadVictims(Eviction eviction) : IVictims
{
    public bool Clear(Occupancy occupancy, in Claim claim, List<Circuit> victims, ref Dice dice)
    {
        var left = occupancy.Remove(victims);
        foreach (var link in claim.Fibres)
        {
            while (!left.HasCapacity(claim, link))
            {
                if (eviction.AreTooMany(victims, claim))
                    return false;
                if (CheapestInTheWay(left[link], claim, ref dice) is not { } victim)
                    return false;
                victims.Add(victim);
                left = left.Remove(victim);
            }
        }
        return true;
    }

    private Circuit? CheapestInTheWay(LinkOccupancy link, in Claim claim, ref Dice dice)
    {
        var busiest = Window.At(link.BusiestUnder(claim));
        Circuit? cheapest = null;
        var lowest = double.PositiveInfinity;
        foreach (var holds in (ReadOnlySpan<HoldList>)[link.Working, link.Backups])
        {
            foreach (ref readonly var hold in holds.Overlapping(busiest))
            {
                if (!hold.Scenarios.Meets(claim.Scenarios))
                    continue;

                var price = eviction.PriceOf(hold) + dice.NextDouble();
                if (price < lowest)
                {
                    cheapest = hold.Circuit;
                    lowest = price;
                }
            }
        }
        return cheapest;
    }
}
