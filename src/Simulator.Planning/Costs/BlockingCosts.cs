using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// For the fewest blocked lightpaths. Moves can only lower the channels that break its ties, and a new claim keeps away
/// from the links that are nearly full.
/// </summary>
internal sealed record BlockingCosts(PlanningOptions Options, Floors Floors) : ChannelCosts(Options, Floors)
{
    /// <summary>
    /// A link whose peak is within this share of its wavelengths has room to spare. The share is low because early
    /// bookings are often the longest, and once they are lit they cannot make way.
    /// </summary>
    private const double SpareShare = 0.25;

    public override bool IsScarce(Occupancy occupancy, Link link) =>
        Busiest(occupancy, link) > SpareShare * occupancy.Network.Usable(link);

    protected override IClaimPrices PricesIn(Occupancy occupancy) => new LinkPrices((claim, link) =>
    {
        var capacity = occupancy.Network.Usable(link);
        return capacity == int.MaxValue
            ? UseOf(occupancy, claim, link)
            : new LinkLevel(occupancy[link].LoadUnder(claim), capacity);
    });
}
