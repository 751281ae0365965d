namespace Simulator.Planning.Costs;

/// <summary>The load that a claim would be added to on a link, and the level up to which that costs nothing.</summary>
internal readonly record struct LinkLevel(int Load, int Paid);

/// <summary>
/// Prices a claim link by link. A channel above what is paid for costs one. One below it is free today, but a later
/// demand may miss it, so it has a smaller price that grows as the link fills.
/// </summary>
internal sealed class LinkPrices(Func<Claim, Link, LinkLevel> levelOf) : IClaimPrices
{
    /// <summary>What a channel costs on a link with all the room in the world.</summary>
    private const double PerHop = 0.3;

    /// <summary>What the last channel that is paid for costs on top of that.</summary>
    private const double Scarcity = 0.5;

    /// <summary>
    /// The price of a channel or a band that is paid for already, where it brings the load to this level.
    /// </summary>
    public static double Rent(int load, int paid)
    {
        var fill = Math.Min(1, (double)load / Math.Max(1, paid));
        return PerHop + Scarcity * fill * fill * fill * fill;
    }

    public double PriceOf(in Claim claim)
    {
        var price = 0.0;
        foreach (var link in claim.Fibres)
        {
            var (load, paid) = levelOf(claim, link);
            var width = claim.WidthOn(link);
            var after = load + width;
            price += Math.Max(0, after - paid) + width * Rent(after, paid);
        }
        return price;
    }

    public double AtLeast(in Claim claim)
    {
        var narrowest = claim.Segments.Length < 2 ? claim.Width : claim.Segments.Min(segment => segment.Width);
        return narrowest * PerHop * claim.Fibres.Length;
    }
}
