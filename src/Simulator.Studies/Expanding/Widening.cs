namespace Simulator.Studies;

/// <summary>Guesses, from what a replay turned down, which spans need how many more wavelengths.</summary>
internal static class Widening
{
    /// <summary>
    /// Lays on the fibres the shortfalls of one option of each miss, and widens each span by the peak of what was laid
    /// on it. The option is the one that lacks least, beyond what earlier misses have asked of the same spans.
    /// </summary>
    /// <param name="leastSteps">For each span that is widened at all.</param>
    public static Purchase For(IEnumerable<Miss> misses, Purchase purchase, Offers offers, int leastSteps)
    {
        var laid = new List<(Shortfall Shortfall, Window Window)>();
        var asked = new Dictionary<string, int>();
        foreach (var miss in misses)
        {
            var possible = miss.Shortfalls.Where(option => Array.TrueForAll(option, CanBeMadeUp));
            foreach (var shortfall in possible.MinBy(option => option.Sum(BeyondWhatIsAsked)) ?? [])
            {
                laid.Add((shortfall, miss.Window));
                asked[shortfall.Link.Span] =
                    asked.GetValueOrDefault(shortfall.Link.Span) + BeyondWhatIsAsked(shortfall);
            }
        }

        var wider = purchase;
        var byFibre = laid.GroupBy(each => each.Shortfall.Link, each => (each.Window, each.Shortfall.Wavelengths));
        foreach (var onFibre in byFibre)
        {
            var offer = offers.For(onFibre.Key.Span)!;
            var steps = Math.Max(leastSteps, offer.StepsFor(Peak.Of(onFibre)));
            wider = wider.With(offer, Math.Max(purchase[offer] + steps, wider[offer]));
        }

        return wider;

        int BeyondWhatIsAsked(Shortfall shortfall) =>
            Math.Max(0, shortfall.Wavelengths - asked.GetValueOrDefault(shortfall.Link.Span));

        bool CanBeMadeUp(Shortfall shortfall) => offers.For(shortfall.Link.Span) is { } offer
            && offer.ExistsAfter(purchase[offer])
            && purchase[offer] < offer.MostSteps;
    }
}
