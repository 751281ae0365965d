namespace Simulator.Model;

// How many wavelengths the fibres have.
public sealed partial class Network
{
    /// <summary>Whether any fibre has a wavelength count.</summary>
    internal bool IsLimited => Wavelengths is not null || Spans.Any(span => span.Wavelengths is not null);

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
