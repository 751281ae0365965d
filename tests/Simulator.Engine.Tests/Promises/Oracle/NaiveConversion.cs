namespace Simulator.Engine.Tests;

/// <summary>
/// With full conversion only each fibre's load has to fit, but for the margin that duplex demands need.
/// </summary>
internal sealed class NaiveConversion(KnownNetwork network, IReadOnlyList<Holding> held) : NaiveSpectrum(held)
{
    public override bool HasRoomFor(Holding wanted) =>
        wanted.Fibres.All(fibre => LoadFits(fibre, [wanted, .. On(fibre)], wanted.Window))
        && wanted.Route.All(fibre => IsClearOfDuplexMargin(fibre, wanted) && IsClearOfStatedMargin(fibre, wanted));

    public override bool Fits(Holding holding) =>
        holding.Fibres.All(fibre => LoadFits(fibre, On(fibre), holding.Window));

    /// <summary>
    /// A span on which wavelengths are stated may refuse more too. It does not while all that it holds, at whatever
    /// time, could have wavelengths of its own. A circuit that states none may be lit on any.
    /// </summary>
    private bool IsClearOfStatedMargin(Fibre fibre, Holding wanted)
    {
        List<Holding> others = [.. On(fibre).Union(On(fibre.Reverse()))];
        var stated = wanted.Demand.Wavelengths;
        if (stated.IsEmpty && others.TrueForAll(other => other.Demand.Wavelengths.IsEmpty))
            return true;

        var mayClash = others.Exists(other => !stated.IsEmpty
            && other.Window.Overlaps(wanted.Window)
            && (other.Demand.Wavelengths.IsEmpty || other.Demand.Wavelengths.Intersect(stated).Any()));
        return !mayClash
            && stated.All(wavelength => network.Offers(fibre.Span, wavelength))
            && others.Append(wanted).Sum(each => each.Demand.Lightpaths) <= network.Usable(fibre.Span);
    }

    private bool LoadFits(Fibre fibre, List<Holding> holdings, Window window) =>
        Holding.PeakLoad(holdings, window) <= network.Usable(fibre.Span);

    /// <summary>
    /// A span that mixes one-way and duplex demands may refuse more when it is "nearly full". It is not while the
    /// loads of both directions would fit in one fibre, for as long as the newcomer or anything that it meets lasts.
    /// </summary>
    private bool IsClearOfDuplexMargin(Fibre fibre, Holding wanted)
    {
        List<Holding> onSpan = [wanted, .. On(fibre), .. On(fibre.Reverse())];
        var lastEnd = onSpan.Where(other => other.Window.Overlaps(wanted.Window)).Max(other => other.Window.End);
        var affected = new Window(wanted.Window.Start, lastEnd);
        onSpan.RemoveAll(other => !other.Window.Overlaps(affected));
        if (onSpan.All(other => other.Demand.Duplex == wanted.Demand.Duplex))
            return true;

        return Holding.Starts(onSpan, affected)
            .All(instant => Load(fibre, instant) + Load(fibre.Reverse(), instant) <= network.Usable(fibre.Span));

        int Load(Fibre direction, Instant instant) =>
            Holding.LoadAt(Held.Append(wanted).Where(other => other.Crosses(direction)), instant);
    }
}
