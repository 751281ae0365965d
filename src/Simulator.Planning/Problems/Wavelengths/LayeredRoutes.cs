using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The cheapest route on each of the few wavelengths where a <see cref="LayeredSearch"/> finds the way cheapest.
/// </summary>
internal sealed class LayeredRoutes(WavelengthTable table, ChannelWeights weights, int[] linkPrices)
{
    // The search charges for a holder on every link that it shares, and a move only once. So the runners-up count too.
    private const int WavelengthsTried = 8;

    /// <summary>Wavelengths that cost this much more than the cheapest are not worth a search to the end.</summary>
    private const int Slack = 2 * Assignment.FirstWeight;

    /// <summary>The wavelengths searched in one step. A multiple of twice <see cref="ChannelWeights.Lanes"/>.</summary>
    private const int MostSearched = 64;

    // From its highest bits down, a rank is a cost, a random number that breaks ties, and the wavelength.
    private const int WavelengthBits = 24;
    private const int TieBits = 8;

    private readonly LayeredSearch search = new(table, weights, linkPrices);
    private readonly long[] ranks = new long[weights.Stride];
    private readonly List<Route> found = [];

    /// <summary>
    /// Routes for a demand that has none, cheapest first. Some may repeat. The next call overwrites the answer.
    /// </summary>
    public ReadOnlySpan<Route> Find(
        Assignment assignment,
        Scenarios scenarios,
        RouteLimits limits,
        int ceiling,
        ref Dice dice)
    {
        // A wide claim needs its dearer wavelengths as well, so none is beyond interest.
        var width = Claim.LeastWidth(assignment.Demand);
        var slack = width == 1 ? Slack : ChannelWeights.Closed;
        weights.Prepare(assignment, scenarios);
        var costs = search.Run(assignment.Demand, limits.Banned, Searched(ceiling, ref dice), slack);
        var untried = Rank(costs, ref dice);

        // It is the dearest of those that it needs whose route leads round what is in its way.
        for (var skipped = Math.Min(width, costs.Length) - WavelengthsTried; skipped > 0; skipped--)
            TakeLowest(untried);

        found.Clear();
        for (var tries = Math.Min(costs.Length, WavelengthsTried); tries > 0; tries--)
        {
            var wavelength = TakeLowest(untried);
            if (costs[wavelength] >= ChannelWeights.Closed)
                break;

            var route = search.Trace(wavelength, ref dice);
            if (limits.Length.Allows(table.Network, route))
                found.Add(route);
        }
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>
    /// Many quick steps gain more than a few thorough ones. The routes found are still priced on every wavelength.
    /// </summary>
    private IndexRange Searched(int ceiling, ref Dice dice)
    {
        if (!weights.AreCommon || ceiling <= MostSearched)
            return new IndexRange(0, ceiling);

        // A draw past either end stands for that end, so that every wavelength is searched about as often.
        var last = ChannelWeights.Padded(ceiling - MostSearched);
        var drawn = ChannelWeights.Padded(dice.Next(last + MostSearched)) - MostSearched / 2;
        var first = Math.Clamp(drawn, 0, last);
        return new IndexRange(first, Math.Min(MostSearched, ceiling - first));
    }

    private Span<long> Rank(ReadOnlySpan<int> costs, scoped ref Dice dice)
    {
        for (var wavelength = 0; wavelength < costs.Length; wavelength++)
        {
            var costAndTie = ((long)costs[wavelength] << TieBits) + dice.Next(1 << TieBits);
            ranks[wavelength] = (costAndTie << WavelengthBits) + wavelength;
        }
        return ranks.AsSpan(0, costs.Length);
    }

    /// <summary>Gives the wavelength of the lowest rank, and strikes that out.</summary>
    private static int TakeLowest(Span<long> ranks)
    {
        var lowest = long.MaxValue;
        foreach (var rank in ranks)
            lowest = Math.Min(lowest, rank);

        var wavelength = (int)(lowest & ((1 << WavelengthBits) - 1));
        ranks[wavelength] = long.MaxValue;
        return wavelength;
    }
}
