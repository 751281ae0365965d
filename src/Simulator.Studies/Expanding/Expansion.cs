namespace Simulator.Studies;

/// <summary>What a search found. Whatever it was stopped too soon to learn is null, or empty.</summary>
/// <param name="Today">The replay of the network as it is.</param>
/// <param name="Expanded">The replay of the network with the <paramref name="Additions"/>.</param>
/// <param name="Candidates">Each taken alone. Empty where nothing is rejected today.</param>
/// <param name="Fibres">Those that have a wavelength count and carry anything, the first to fill first.</param>
internal sealed record Expansion(
    ReplayResult? Today,
    ReplayResult? Expanded,
    IReadOnlyList<Addition> Additions,
    IReadOnlyList<Addition> Candidates,
    IReadOnlyList<FibreNeed> Fibres)
{
    public int CandidatesOnOffer { get; init; }

    public decimal Cost => Additions.Sum(addition => addition.Cost);

    public static Expansion Of(Purchase? best, Offers offers, Replays replays)
    {
        var today = replays.Known(offers.Nothing);
        var peaks = replays.Known(offers.Widest(offers.Nothing))?.Peaks;
        return new Expansion(
            today,
            best is null ? null : replays.Known(best),
            best is null ? [] : Addition.Of(best, offers, replays),
            today is { Rejected: > 0 } ? Addition.OfCandidates(offers, replays) : [],
            peaks is null ? [] : FibreNeed.FullestFirst(offers.NetworkAfter(offers.Nothing), peaks))
        {
            CandidatesOnOffer = offers.Candidates.Count(),
        };
    }
}

/// <summary>How a fibre of today's network stands to the grown traffic.</summary>
/// <param name="Usable">The wavelengths or slots that demands may take.</param>
/// <param name="Needed">Its peak where every fibre is as wide as it may be, so that no demand goes round a full one.</param>
internal sealed record FibreNeed(NamedLink Link, int Usable, int Needed)
{
    /// <summary>The share of the grown traffic at which it is full, if its load keeps in proportion.</summary>
    public double FullAt => (double)Usable / Needed;

    public static FibreNeed[] FullestFirst(Network network, int[] peaks) =>
    [
        .. from link in network.Links
           let usable = network.Usable(link)
           where usable < int.MaxValue && peaks[link.Index] > 0
           let need = new FibreNeed(NamedLink.Of(network, link), usable, peaks[link.Index])
           orderby need.FullAt
           select need,
    ];
}
