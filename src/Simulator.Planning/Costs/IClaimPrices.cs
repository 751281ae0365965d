namespace Simulator.Planning.Costs;

/// <summary>Marginal prices: what one claim more would add to the cost of an occupancy.</summary>
internal interface IClaimPrices
{
    /// <summary>Infinity if it is plain that the claim has no room.</summary>
    double PriceOf(in Claim claim);

    /// <summary>No more than the price of a claim on this route, and much quicker to find.</summary>
    double AtLeast(in Claim claim);
}
