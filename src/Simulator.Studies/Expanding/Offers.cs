using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>
/// All that could be added to a network: an offer for each of its spans, and then for each candidate.
/// </summary>
internal sealed class Offers
{
    private readonly Network network;
    private readonly Dictionary<string, Offer> bySpan;

    public Offers(Network network, IEnumerable<CandidateSpan> candidates, ExpansionTerms terms)
    {
        this.network = network;
        var all = new List<Offer>();
        foreach (var span in network.Spans)
            all.Add(new Offer(all.Count, span, span.Wavelengths ?? network.Wavelengths, BuildingCost: null, terms));

        // Where only spans have counts, a candidate with none would otherwise be without limit.
        var usualWavelengths = network.Wavelengths ?? network.Spans.Max(span => span.Wavelengths);
        foreach (var (span, statedCost) in candidates)
        {
            var cost = (decimal?)statedCost ?? (decimal)span.Km * terms.KmPrice;
            all.Add(new Offer(all.Count, span, span.Wavelengths ?? usualWavelengths, cost, terms));
        }

        All = all;
        bySpan = all.ToDictionary(offer => offer.Span.Id);
        Nothing = new Purchase([.. all.Select(_ => 0)]);
    }

    /// <summary>As it is.</summary>
    public Network Network => network;

    public IReadOnlyList<Offer> All { get; }

    public IEnumerable<Offer> Candidates => All.Where(offer => offer.IsCandidate);

    public Purchase Nothing { get; }

    /// <summary>Every candidate, and no wavelengths.</summary>
    public Purchase AllCandidates => Candidates.Aggregate(Nothing, (purchase, offer) => purchase.With(offer, 1));

    /// <summary>Null for a span that only a command adds.</summary>
    public Offer? For(string span) => bySpan.GetValueOrDefault(span);

    /// <summary>
    /// The first command that would set the wavelengths of a span on offer, whatever was bought for it.
    /// </summary>
    public TargetedCommand? FirstOverriding(IEnumerable<FedCommand> commands) => Growth.PartsOf(commands)
        .OfType<TargetedCommand>()
        .Where(command => command is AddSpan or ChangeSpan { Wavelengths: not null })
        .FirstOrDefault(command => For(command.Id) is not null);

    public IEnumerable<Offer> TakenBy(Purchase purchase) => All.Where(offer => purchase[offer] > 0);

    public decimal CostOf(Purchase purchase) => All.Sum(offer => offer.CostOf(purchase[offer]));

    public Network NetworkAfter(Purchase purchase)
    {
        var spans = ExistingAfter(purchase).Select(offer => offer.SpanAfter(purchase[offer]));
        return new Network(network.Name, network.Nodes, spans, network.Wavelengths, network.BandSize)
            .With(network.Optics)
            .With(network.Drop);
    }

    /// <summary>The candidates that a purchase builds, without its wavelengths.</summary>
    public Purchase SpansOf(Purchase purchase) =>
        new([.. All.Select(offer => offer.IsCandidate ? Math.Min(1, purchase[offer]) : 0)]);

    /// <summary>With more wavelengths on every span that there is.</summary>
    public Purchase Widened(Purchase purchase, int steps) =>
        ExistingAfter(purchase).Aggregate(purchase, (wider, offer) => wider.WithMore(offer, steps));

    public Purchase Widest(Purchase purchase) => Widened(purchase, steps: Limits.Wavelengths);

    /// <summary>Every purchase under a cost, the cheapest first.</summary>
    public IEnumerable<Purchase> CheaperThan(decimal limit)
    {
        // Steps are added in the order of the offers, so that each purchase is reached once.
        var next = new PriorityQueue<(Purchase Before, Offer? Offer), decimal>([((Nothing, null), 0)]);
        while (next.TryDequeue(out var step, out var cost) && cost < limit)
        {
            var purchase = step.Offer is null ? step.Before : step.Before.WithMore(step.Offer);
            yield return purchase;

            foreach (var offer in All.Skip(step.Offer?.Number ?? 0).Where(offer => purchase[offer] < offer.MostSteps))
                next.Enqueue((purchase, offer), cost + offer.CostOf(purchase[offer] + 1) - offer.CostOf(purchase[offer]));
        }
    }

    private IEnumerable<Offer> ExistingAfter(Purchase purchase) =>
        All.Where(offer => offer.ExistsAfter(purchase[offer]));
}
