using System.Runtime.CompilerServices;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// What a carrier would take from the requests to come: for each, the share of its possible placements that the carrier
/// would destroy. A request that has few left weighs most.
/// </summary>
/// <remarks>Each likely carrier has a row of <see cref="SlotBits"/>, with the slots at which it could start.</remarks>
internal sealed class LostPlacements(LikelyCarriers likely, SlotMap map)
{
    /// <summary>Is added to a request's placements, so that the very last does not outweigh all else.</summary>
    private const double Cushion = 2;

    private readonly int words = map.Words;
    private readonly ulong[] starts = new ulong[likely.All.Length * map.Words];
    private readonly int[] placements = new int[likely.All.Length];
    private readonly int[] placementsOfRequest = new int[likely.Requests];

    /// <summary>The likely carriers that cross the links in hand, and have some placement left.</summary>
    private readonly Crossing[] crossing = new Crossing[likely.All.Length];

    private readonly int[] lastMet = new int[likely.All.Length];
    private int crossingCount;
    private int meeting;

    /// <summary>
    /// Counts the placements as the map stands. Call it before anything else, whenever that has changed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey()
    {
        Array.Clear(placementsOfRequest);
        var all = likely.All;
        for (var index = 0; index < all.Length; index++)
        {
            var row = starts.AsSpan(index * words, words);
            map.FreeOnAll(all[index].Links, row);
            SlotBits.KeepStartsOfRuns(row, all[index].Slots);
            placements[index] = SlotBits.Count(row);
            placementsOfRequest[all[index].Request] += placements[index];
        }
    }

    /// <summary>Turns to the links of one segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ImmutableArray<Link> links)
    {
        meeting++;
        crossingCount = 0;
        foreach (var link in links)
        {
            foreach (var index in likely.OnLink[link.Index])
            {
                if (placements[index] == 0 || lastMet[index] == meeting)
                    continue;

                lastMet[index] = meeting;
                ref readonly var carrier = ref likely.All[index];
                var weight = 1 / (Cushion + placementsOfRequest[carrier.Request]);
                crossing[crossingCount] = new Crossing(index * words, carrier.Slots, weight);
                crossingCount++;
            }
        }
    }

    /// <summary>The loss if those links gave up the slots from one up to another.</summary>
    /// <param name="enough">The sum may stop once it has come this far.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int first, int end, double enough)
    {
        var loss = 0.0;
        for (var place = 0; place < crossingCount && loss < enough; place++)
        {
            ref readonly var each = ref crossing[place];
            var lowestStart = Math.Max(0, first - each.Slots + 1);
            loss += each.Weight * SlotBits.Count(starts.AsSpan(each.Row, words), lowestStart, end);
        }

        return loss;
    }

    /// <param name="Row">Where its row starts.</param>
    /// <param name="Weight">Of each placement that it loses.</param>
    private readonly record struct Crossing(int Row, int Slots, double Weight);
}
