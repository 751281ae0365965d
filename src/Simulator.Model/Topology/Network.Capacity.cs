namespace Simulator.Model;

// How many wavelengths the fibres have.
public sealed partial class Network
{
    /// <summary>Whether any fibre has a wavelength count.</summary>
    internal bool IsLimited => Wavelengths is not null || Spans.Any(span => span.Wavelengths is not null);

    /// <summary>Whether any fibre has no wavelength count.</summary>
    internal bool HasUnlimitedFibre => Links.Any(link => Capacity(link) == int.MaxValue);

    /// <summary>The wavelengths of the widest fibre that has a count, or 0 if none has.</summary>
    internal int WidestCapacity => Links.Select(Capacity).Where(capacity => capacity < int.MaxValue).DefaultIfEmpty().Max();

    /// <summary>
    /// The wavelengths in a fibre: <see cref="int.MaxValue"/> where there is no limit, and none once its span is removed.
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
}
