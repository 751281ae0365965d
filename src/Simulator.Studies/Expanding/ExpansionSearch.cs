namespace Simulator.Studies;

/// <summary>
/// Looks for the cheapest purchase after which a replay rejects nothing, or no more than it would with everything on
/// offer. It drafts purchases on an excerpt of the traffic, and keeps none that has not carried the whole.
/// </summary>
/// <param name="isTimed">Whether a time limit will stop the search, which then spares no replays.</param>
internal sealed class ExpansionSearch(Offers offers, Replays replays, bool isTimed)
{
    /// <summary>After so many candidates in a row have saved nothing, those that rank lower are not tried.</summary>
    private const int MostFruitlessCandidates = 3;

    /// <summary>Exchanges, and the proof, may each replay about this many commands in all.</summary>
    private const int SpareCommands = 10_000;

    private const int SpareReplaysWhenTimed = 100_000;

    private Sizing whole = null!;
    private Sizing drafting = null!;

    /// <summary>The cheapest purchase so far that suffices. It may be read on any thread.</summary>
    public Purchase? Best { get; private set; }

    /// <summary>Whether every cheaper purchase has been tried.</summary>
    public bool IsProven { get; private set; }

    private decimal BestCost => Best is null ? decimal.MaxValue : offers.CostOf(Best);

    /// <exception cref="OperationCanceledException">The replays were stopped. <see cref="Best"/> still holds.</exception>
    public void Run()
    {
        replays.Prepare([offers.Nothing, offers.Widest(offers.Nothing)]);
        var today = replays.Of(offers.Nothing);
        if (today.Rejected == 0)
        {
            Best = offers.Nothing;
            IsProven = true;
            return;
        }

        var spans = SpansThatWavelengthsCannotReplace();
        whole = new Sizing(offers, replays, offers.Widest(spans));
        drafting = new Sizing(offers, replays.OfExcerptAround(today.Misses), offers.Widest(spans));

        // The first answer is mostly one replay after another, which leaves threads for the ranking.
        replays.Together(() => FindFirstAnswer(spans), TryEachCandidateAlone);
        TryCandidates();
        TryDraft(drafting.Trimmed(Best!, kept: offers.Nothing));
        TryExchanges();
        TryCheapestFirst();
        MeasureGains();
    }

    private void FindFirstAnswer(Purchase spans)
    {
        TryBuilding(spans);
        if (Best is null)
            TryDraft(spans);
    }

    private void TryEachCandidateAlone() =>
        replays.Prepare(offers.Candidates.Select(offer => offers.Nothing.WithMore(offer)));

    private int SpareReplays(Sizing sizing) =>
        isTimed ? SpareReplaysWhenTimed : SpareCommands / Math.Max(1, sizing.Size);

    /// <summary>
    /// With every fibre at its widest, builds the candidates that gain most for their cost, while any can.
    /// </summary>
    private Purchase SpansThatWavelengthsCannotReplace()
    {
        var built = offers.Nothing;
        var fewest = RejectedAtWidest(built) == 0 ? 0 : RejectedAtWidest(offers.AllCandidates);
        while (RejectedAtWidest(built) > fewest)
        {
            Offer[] unbuilt = [.. offers.Candidates.Where(offer => built[offer] == 0)];
            replays.Prepare(unbuilt.Select(offer => offers.Widest(built.WithMore(offer))));
            var gains = unbuilt.Select(offer => new Addition(offer, Steps: 1, GainOf(offer)));

            // Where no span helps alone, some must help together, and trimming will find which.
            built = Addition.Ranked(gains)[0] is { Gain: > 0 } first
                ? built.WithMore(first.Offer)
                : offers.AllCandidates;
        }

        return built;

        long GainOf(Offer offer) => RejectedAtWidest(built) - RejectedAtWidest(built.WithMore(offer));

        long RejectedAtWidest(Purchase spans) => replays.Of(offers.Widest(spans)).Rejected;
    }

    /// <summary>Tries the candidates that rank first, with and without the best purchase's spans.</summary>
    private void TryCandidates()
    {
        Addition[] gainful = [.. Addition.OfCandidates(offers, replays).Where(candidate => candidate.Gain > 0)];

        // These are tried in any case, and their replays are remembered.
        var first = gainful.Take(MostFruitlessCandidates).Select(each => offers.SpansOf(Best!).With(each.Offer, 1));
        replays.Together([.. first.Distinct().Select(spans => new Action(() => DraftFor(spans)))]);

        var fruitless = 0;
        foreach (var candidate in gainful)
        {
            if (Best![candidate.Offer] > 0 || candidate.Cost >= BestCost)
                continue;

            var costBefore = BestCost;
            Purchase[] otherSpans = [offers.SpansOf(Best), offers.Nothing];
            foreach (var spans in otherSpans.Distinct())
                TryBuilding(spans.WithMore(candidate.Offer));

            fruitless = BestCost < costBefore ? 0 : fruitless + 1;
            if (fruitless == MostFruitlessCandidates)
                return;
        }
    }

    private void TryBuilding(Purchase spans)
    {
        if (DraftFor(spans) is { } draft)
            TryDraft(draft);
    }

    /// <summary>Some candidates, with the wavelengths that go with them. Null if that would be far too dear.</summary>
    private Purchase? DraftFor(Purchase spans) =>
        offers.CostOf(spans) < BestCost && drafting.Widened(spans, BestCost) is { } ample
            ? drafting.Trimmed(ample, kept: spans)
            : null;

    /// <summary>Buys more of each offer in turn, and sees whether that saves more elsewhere.</summary>
    private void TryExchanges()
    {
        var lastReplay = replays.Count + SpareReplays(drafting);
        var untried = SingleSteps();
        while (replays.Count < lastReplay && untried.TryDequeue(out var exchange))
        {
            var (offer, steps) = exchange;
            var costBefore = BestCost;
            var more = Best!.WithMore(offer, steps);
            if (more == Best || offer.CostOf(more[offer]) >= costBefore)
                continue;

            var exchanged = drafting.Trimmed(more, kept: offers.Nothing.With(offer, more[offer]));
            TryDraft(drafting.Trimmed(exchanged, kept: offers.Nothing));

            // A demand that is wider than a step takes another route only once several are bought.
            if (BestCost < costBefore)
                untried = SingleSteps();
            else if (steps < offer.StepsFor(replays.WidestDemand))
                untried.Enqueue((offer, 2 * steps));
        }

        Queue<(Offer Offer, int Steps)> SingleSteps() => new(offers.All.Select(offer => (offer, 1)));
    }

    /// <summary>Replays the whole traffic on a draft, and adds what it lacks for that.</summary>
    private void TryDraft(Purchase draft)
    {
        if (offers.CostOf(draft) >= BestCost || whole.Widened(draft, BestCost) is not { } ample)
            return;

        // Trimming is long, and a search that is stopped meanwhile should have an answer.
        Best ??= ample;
        KeepIfCheaper(whole.Trimmed(ample, kept: draft));
    }

    /// <summary>
    /// Tries the purchases that would be cheaper, in the order of their costs, while there are replays to spare.
    /// </summary>
    private void TryCheapestFirst()
    {
        var most = Math.Max(1, SpareReplays(whole));
        var cheaper = offers.CheaperThan(BestCost);
        var cheapest = replays.FirstRejectingAtMost(whole.Tolerance, cheaper.Take(most));
        if (cheapest is not null)
            KeepIfCheaper(cheapest);
        IsProven = cheapest is not null || !cheaper.Skip(most).Any();
    }

    private void KeepIfCheaper(Purchase purchase)
    {
        if (offers.CostOf(purchase) < BestCost)
        {
            replays.Prepare([purchase]);
            Best = purchase;
        }

        // There may be no time for it later.
        if (isTimed)
            MeasureGains();
    }

    private void MeasureGains() => replays.Prepare(offers.TakenBy(Best!).Select(Best!.Without));
}
