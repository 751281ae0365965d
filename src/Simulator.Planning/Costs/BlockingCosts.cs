using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// For the fewest blocked lightpaths. Moves can only lower the channels that break its ties, and a new claim keeps away
/// from the links that are nearly full.
/// </summary>
internal sealed record BlockingCosts(PlanningOptions Options, Floors Floors) : ChannelCosts(Options, Floors)
{
    /// <summary>Above this share of its wavelengths, a link is nearly full.</summary>
    private const double NearlyFull = 0.8;

    public override bool IsScarce(Occupancy occupancy, Link link) =>
        Busiest(occupancy, link) > NearlyFull * occupancy.Network.Usable(link);

    protected override IClaimPrices PricesIn(Occupancy occupancy) => new LinkPrices((claim, link) =>
    {
        var capacity = occupancy.Network.Usable(link);
        return capacity == int.MaxValue
            ? UseOf(occupancy, claim, link)
            : new LinkLevel(occupancy[link].LoadUnder(claim), capacity);
    });
}
