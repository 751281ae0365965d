using System.Runtime.InteropServices;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Finds the wavelengths on a route whose holders are the cheapest to displace. A wavelength's price is the sum of
/// their weights. It does in a <see cref="WavelengthTable"/> what <see cref="Eviction"/> does in an occupancy.
/// </summary>
/// <param name="weights">Those common to all demands, if there are any. They spare it a scan of the holders.</param>
internal sealed class WavelengthPrices(WavelengthTable table, ChannelWeights? weights = null)
{
    /// <summary>
    /// The price of what cannot be had. Sums of a few do not overflow, and no sum of weights reaches it.
    /// </summary>
    public const long Unavailable = 1L << 48;

    /// <summary>How many prices are compared for one unit of work.</summary>
    private const int PricesPerWork = 4;

    /// <summary>A price for each wavelength, reused from one claim to the next.</summary>
    private long[] buffer = [];

    /// <summary>The work of adding a way's weight to the prices of its wavelengths.</summary>
    public static int WorkToCharge(AssignedWay way) => 2 + way.FirstChannels.Count / 2;

    /// <summary>Chooses the cheapest wavelengths under a ceiling for a claim, and gives their price.</summary>
    /// <param name="rotation">Decides ties between wavelengths that are held. Among free ones the lowest win.</param>
    /// <param name="chosen">Is filled with them. It is as long as the claim is wide.</param>
    public long Choose(Assignment assignment, in Claim claim, int ceiling, int rotation, Span<int> chosen)
    {
        var usable = Math.Min(ceiling, table.Network.Capacity(claim.Route));
        if (usable < chosen.Length)
            return Unavailable;

        var prices = PricesFor(assignment, claim, usable);
        var total = 0L;
        for (var found = ChooseFree(prices, chosen); found < chosen.Length && total < Unavailable; found++)
        {
            var cheapest = Cheapest(prices, rotation % usable);
            total += prices[cheapest];
            chosen[found] = cheapest;
            prices[cheapest] = Unavailable;
            table.Work += usable / PricesPerWork;
        }
        return Math.Min(total, Unavailable);
    }

    private Span<long> PricesFor(Assignment assignment, in Claim claim, int usable)
    {
        if (buffer.Length < usable)
            buffer = new long[usable];
        var prices = buffer.AsSpan(0, usable);
        table.Work += usable;
        if (weights is not null)
        {
            var along = weights.Along(claim.Route, usable);
            for (var wavelength = 0; wavelength < usable; wavelength++)
                prices[wavelength] = along[wavelength] < ChannelWeights.Closed ? along[wavelength] : Unavailable;
            return prices;
        }

        prices.Clear();

        foreach (var way in table.Conflicts(assignment, claim))
        {
            table.Work += WorkToCharge(way);
            var isFixed = way.Owner.IsFixed;
            var weight = way.Owner.Weight;
            foreach (var held in CollectionsMarshal.AsSpan(way.FirstChannels))
            {
                var (first, end) = way.Denies(held);
                for (var wavelength = first; wavelength < Math.Min(end, usable); wavelength++)
                    prices[wavelength] = isFixed ? Unavailable : prices[wavelength] + weight;
            }
        }

        if (table.Network.HasReserved)
            CloseReserved(prices, claim.Route);
        return prices;
    }

    private void CloseReserved(Span<long> prices, Route route)
    {
        foreach (var link in route.Links)
        {
            foreach (var wavelength in table.Network.SpanOf(link).Reserved)
            {
                if (wavelength < prices.Length)
                    prices[wavelength] = Unavailable;
            }
        }
    }

    /// <summary>Chooses the lowest wavelengths that nobody holds, and gives their number.</summary>
    private static int ChooseFree(Span<long> prices, Span<int> chosen)
    {
        var found = 0;
        for (var wavelength = 0; wavelength < prices.Length && found < chosen.Length; wavelength++)
        {
            if (prices[wavelength] != 0)
                continue;

            chosen[found] = wavelength;
            prices[wavelength] = Unavailable;
            found++;
        }
        return found;
    }

    /// <summary>The first of the cheapest wavelengths, going round from one.</summary>
    private static int Cheapest(ReadOnlySpan<long> prices, int from)
    {
        var cheapest = from;
        var lowest = prices[from];
        for (var step = from + 1; step < from + prices.Length; step++)
        {
            var wavelength = step < prices.Length ? step : step - prices.Length;
            if (prices[wavelength] < lowest)
            {
                cheapest = wavelength;
                lowest = prices[wavelength];
            }
        }
        return cheapest;
    }
}
