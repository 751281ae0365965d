namespace Simulator.Model;

// How many wavelengths the fibres have, and which of them demands may take.
public sealed partial class Network
{
    /// <summary>Whether any fibre has a wavelength count.</summary>
    internal bool IsLimited => Wavelengths is not null || Spans.Any(span => span.Wavelengths is not null);

    /// <summary>Whether any fibre has no wavelength count.</summary>
    internal bool HasUnlimitedFibre => Links.Any(link => Capacity(link) == int.MaxValue);

    /// <summary>The wavelengths of the widest fibre that has a count, or 0 if none has.</summary>
    internal int WidestCapacity =>
        Links.Select(Capacity).Where(capacity => capacity < int.MaxValue).DefaultIfEmpty().Max();

    /// <summary>The highest wavelength that any span reserves, plus one.</summary>
    internal int ReservedCeiling { get; }

    internal bool HasReserved => ReservedCeiling > 0;

    /// <summary>
    /// The wavelengths in a fibre: <see cref="int.MaxValue"/> where there is no limit, and none
    /// once its span is removed.
    /// </summary>
    public int Capacity(Link link)
    {
        var (span, isRemoved) = AllSpans[link.SpanNumber];
        return isRemoved ? 0 : span.Wavelengths ?? Wavelengths ?? int.MaxValue;
    }

    /// <summary>The wavelengths that every fibre of a route has.</summary>
    internal int Capacity(Route route)
    {
        var narrowest = int.MaxValue;
        foreach (var link in route.Links)
            narrowest = Math.Min(narrowest, Capacity(link));
        return narrowest;
    }

    /// <summary>Whether a fibre has a wavelength, and a demand may take it.</summary>
    internal bool Offers(Link link, int wavelength) =>
        wavelength >= 0 && wavelength < Capacity(link) && SpanOf(link).Reserved.AsSpan().BinarySearch(wavelength) < 0;

    /// <summary>
    /// How many lightpaths a fibre can carry at once: its wavelengths, but for those that are reserved.
    /// </summary>
    internal int Usable(Link link)
    {
        var capacity = Capacity(link);
        if (!HasReserved || capacity == int.MaxValue)
            return capacity;

        var place = SpanOf(link).Reserved.AsSpan().BinarySearch(capacity);
        return capacity - (place < 0 ? ~place : place);
    }

    /// <summary>
    /// The bands of a fibre that groups may take: those that it has whole, with no wavelength reserved.
    /// </summary>
    internal IEnumerable<int> Bands(Link link) =>
        Enumerable.Range(0, Capacity(link) / BandSize!.Value).Except(ReservedBands(link));

    /// <summary>How many <see cref="Bands"/> there are: <see cref="int.MaxValue"/> where there is no limit.</summary>
    internal int UsableBands(Link link)
    {
        var capacity = Capacity(link);
        if (capacity == int.MaxValue)
            return capacity;

        var whole = capacity / BandSize!.Value;
        return HasReserved ? whole - ReservedBandsBelow(link, whole) : whole;
    }

    internal bool OffersBand(Link link, int band) =>
        band < Capacity(link) / BandSize!.Value && !ReservedBands(link).Contains(band);

    private int ReservedBandsBelow(Link link, int end) => ReservedBands(link).Count(band => band < end);

    private IEnumerable<int> ReservedBands(Link link) =>
        SpanOf(link).Reserved.Select(wavelength => wavelength / BandSize!.Value).Distinct();
}
