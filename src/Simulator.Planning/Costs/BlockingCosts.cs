using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// For the fewest blocked lightpaths. Moves can only lower the channels that break its ties, and a new claim keeps away
/// from the links that are nearly full.
/// </summary>
internal sealed record BlockingCosts(PlanningOptions Options, Floors Floors) : ChannelCosts(Options, Floors)
{
    protected override IClaimPrices PricesIn(Occupancy occupancy) => new LinkPrices((claim, link) =>
    {
        var capacity = occupancy.Network.Usable(link);
        return capacity == int.MaxValue
            ? UseOf(occupancy, claim, link)
            : new LinkLevel(occupancy[link].LoadUnder(claim), capacity);
    });
}
