namespace Simulator.Studies;

/// <summary>What a search found. Whatever it was stopped too soon to learn is null, or empty.</summary>
/// <param name="Today">The trial of the network as it is.</param>
/// <param name="Expanded">The trial of the network with the <paramref name="Additions"/>.</param>
/// <param name="Candidates">Each taken alone. Empty where nothing is rejected today.</param>
/// <param name="Fibres">Those that have a wavelength count and carry anything, the first to fill first.</param>
internal sealed record Expansion(
    Trial? Today,
    Trial? Expanded,
    IReadOnlyList<Addition> Additions,
    IReadOnlyList<Addition> Candidates,
    IReadOnlyList<FibreNeed> Fibres)
{
    public decimal Cost => Additions.Sum(addition => addition.Cost);

    public static Expansion Of(Purchase? best, Offers offers, Trials trials)
    {
        var today = trials.Known(offers.Nothing);
        var peaks = trials.Known(offers.Widest(offers.Nothing))?.Peaks;
        return new Expansion(
            today,
            best is null ? null : trials.Known(best),
            best is null ? [] : Addition.Of(best, offers, trials),
            today is { Rejected: > 0 } ? Addition.OfCandidates(offers, trials) : [],
            peaks is null ? [] : FibreNeed.FullestFirst(offers.NetworkAfter(offers.Nothing), peaks));
    }
}

/// <summary>How a fibre of today's network stands to the grown traffic.</summary>
/// <param name="Usable">The lightpaths that it can carry at once.</param>
/// <param name="Needed">Its peak where every fibre is as wide as it may be, so that no demand goes round a full one.</param>
internal sealed record FibreNeed(string Span, string From, string To, int Usable, int Needed)
{
    /// <summary>The share of the grown traffic at which it is full, if its load keeps in proportion.</summary>
    public double FullAt => (double)Usable / Needed;

    public static FibreNeed[] FullestFirst(Network network, int[] peaks) =>
    [
        .. from link in network.Links
           let usable = network.Usable(link)
           where usable < int.MaxValue && peaks[link.Index] > 0
           let need = new FibreNeed(network.SpanOf(link).Id, network.From(link), network.To(link), usable, peaks[link.Index])
           orderby need.FullAt
           select need,
    ];
}
