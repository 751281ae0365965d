using System.Runtime.InteropServices;
using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>Finds the wavelengths on a route whose holders are the cheapest to displace.</summary>
internal sealed class Auction(WavelengthTable spectrum)
{
    /// <summary>The price of what cannot be had. Sums of a few do not overflow, and no sum of weights reaches it.</summary>
    public const long Never = 1L << 48;

    private long[] scratch = [];

    /// <summary>
    /// The price of the cheapest wavelengths under <paramref name="width"/> for a claim, which it writes to <paramref name="chosen"/>.
    /// </summary>
    /// <param name="turn">Decides ties between wavelengths that are held. Among free ones the lowest win.</param>
    public long Bid(Tenant tenant, Claim claim, int width, int turn, Span<int> chosen)
    {
        width = Math.Min(width, spectrum.Problem.Network.Capacity(claim.Route));
        if (width < chosen.Length)
            return Never;
        var prices = Prices(tenant, claim, width);
        spectrum.Work += width;

        var found = 0;
        for (var wavelength = 0; wavelength < width && found < chosen.Length; wavelength++)
        {
            if (prices[wavelength] == 0)
                (chosen[found++], prices[wavelength]) = (wavelength, Never);
        }

        var total = 0L;
        for (; found < chosen.Length && total < Never; found++)
        {
            var cheapest = Cheapest(prices, turn % width);
            total += prices[cheapest];
            (chosen[found], prices[cheapest]) = (cheapest, Never);
            spectrum.Work += width / 4;
        }
        return Math.Min(total, Never);
    }

    private Span<long> Prices(Tenant tenant, Claim claim, int width)
    {
        if (scratch.Length < width)
            scratch = new long[width];
        var prices = scratch.AsSpan(0, width);
        prices.Clear();
        foreach (var lease in spectrum.InTheWay(tenant, claim))
        {
            spectrum.Work += 2 + lease.Wavelengths.Count / 2;
            var (isFixed, weight) = (lease.Tenant.IsFixed, lease.Tenant.Weight);
            foreach (var held in CollectionsMarshal.AsSpan(lease.Wavelengths))
            {
                var (first, end) = lease.Denies(held);
                for (var wavelength = first; wavelength < Math.Min(end, width); wavelength++)
                    prices[wavelength] = isFixed ? Never : prices[wavelength] + weight;
            }
        }
        return prices;
    }

    private static int Cheapest(ReadOnlySpan<long> prices, int from)
    {
        var (cheapest, lowest) = (from, prices[from]);
        for (var step = 1; step < prices.Length; step++)
        {
            var wavelength = from + step - (from + step < prices.Length ? 0 : prices.Length);
            if (prices[wavelength] < lowest)
                (cheapest, lowest) = (wavelength, prices[wavelength]);
        }
        return cheapest;
    }
}
