namespace Simulator.Studies;

/// <summary>Finds enough wavelengths for some traffic, and gives back those that it does not need.</summary>
/// <param name="utmost">The purchase of all that helps. What is rejected even then, no other is expected to carry.</param>
internal sealed class Sizing(Offers offers, Replays replays, Purchase utmost)
{
    /// <summary>After so many rounds of widening where the misses point, every span is widened.</summary>
    private const int MostAimedRounds = 8;

    /// <summary>A purchase that costs this many times what it must beat is given up before it is trimmed.</summary>
    private const decimal MostWorthTrimming = 1.5m;

    /// <summary>The lightpaths or Gbit/s that may be rejected.</summary>
    public long Tolerance => replays.Of(utmost).Rejected;

    /// <summary>The commands in each of its replays.</summary>
    public int Size => replays.Size;

    public bool Suffices(Purchase purchase) => replays.Of(purchase).Rejected <= Tolerance;

    /// <summary>Null if wavelengths cannot make it suffice, or only at a hopeless cost.</summary>
    public Purchase? Widened(Purchase purchase, decimal costToBeat)
    {
        HashSet<string> hopeless = [.. replays.Of(utmost).Misses.Select(miss => miss.Id)];
        var stepsEverywhere = 1;
        for (var round = 0; !Suffices(purchase); round++)
        {
            var misses = replays.Of(purchase).Misses.Where(miss => !hopeless.Contains(miss.Id));

            // A shortfall is only the least that is lacking, so later rounds are bolder.
            var leastSteps = 1 << (round / 2);
            var wider = round < MostAimedRounds ? Widening.For(misses, purchase, offers, leastSteps) : purchase;
            if (wider == purchase)
            {
                wider = offers.Widened(purchase, stepsEverywhere);
                stepsEverywhere *= 2;
            }

            if (wider == purchase || offers.CostOf(wider) / MostWorthTrimming > costToBeat)
                return null;
            purchase = wider;
        }

        return purchase;
    }

    /// <summary>Gives back the steps that are not needed, the dearest first.</summary>
    /// <param name="kept">Steps that stay.</param>
    public Purchase Trimmed(Purchase ample, Purchase kept)
    {
        Offer[] open = [.. offers.All.Where(offer => ample[offer] > kept[offer])];
        replays.Prepare(open.Select(offer => ample.WithFewer(offer)));

        // A step that is needed now will still be needed once others have gone.
        var spare = open.Where(offer => Suffices(ample.WithFewer(offer)));
        var trimmed = ample;
        foreach (var offer in spare.OrderBy(offer => offers.CostOf(ample.WithFewer(offer))))
            trimmed = WithFewestSteps(trimmed, offer, least: kept[offer]);
        return trimmed;
    }

    /// <summary>Takes off twice as many steps after each success, until a failure leaves a range to halve.</summary>
    private Purchase WithFewestSteps(Purchase purchase, Offer offer, int least)
    {
        var stride = 1;
        while (purchase[offer] > least)
        {
            var fewer = purchase.With(offer, Math.Max(purchase[offer] - stride, (purchase[offer] + least) / 2));
            if (Suffices(fewer))
                purchase = fewer;
            else
                least = fewer[offer] + 1;
            stride *= 2;
        }

        return purchase;
    }
}
