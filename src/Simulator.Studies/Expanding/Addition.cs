namespace Simulator.Studies;

/// <summary>Some steps of one offer, and what they are worth.</summary>
/// <param name="Gain">
/// How many fewer lightpaths or Gbit/s are rejected with it than without. Null if the search was stopped before that
/// was tried.
/// </param>
internal sealed record Addition(Offer Offer, int Steps, long? Gain)
{
    public decimal Cost => Offer.CostOf(Steps);

    /// <summary>Null unless it gains something.</summary>
    public decimal? CostPerGain => Gain > 0 ? Cost / Gain : null;

    /// <summary>Those that gain most for their cost come first.</summary>
    public static Addition[] Ranked(IEnumerable<Addition> additions) =>
    [
        .. additions
            .OrderBy(addition => addition.CostPerGain ?? decimal.MaxValue)
            .ThenByDescending(addition => addition.Gain)
            .ThenBy(addition => addition.Cost),
    ];

    /// <summary>The parts of a purchase, ranked by what each gains when all the others are there.</summary>
    public static Addition[] Of(Purchase purchase, Offers offers, Replays replays) =>
        Ranked(offers.TakenBy(purchase).Select(offer => In(purchase, offer, replays)));

    /// <summary>The candidates, ranked by what each gains when nothing else is added.</summary>
    public static Addition[] OfCandidates(Offers offers, Replays replays) =>
        Ranked(offers.Candidates.Select(offer => In(offers.Nothing.WithMore(offer), offer, replays)));

    private static Addition In(Purchase purchase, Offer offer, Replays replays) =>
        new(offer, purchase[offer], replays.Known(purchase.Without(offer))?.Rejected - replays.Known(purchase)?.Rejected);
}
