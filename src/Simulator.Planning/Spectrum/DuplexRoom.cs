namespace Simulator.Planning.Spectrum;

/// <summary>
/// Under full conversion, room on each fibre is not enough for a duplex circuit: when it comes up it needs wavelengths
/// that are free on both, and lit circuits cannot be moved to line them up. So whenever one may come up, the
/// wavelengths that one-way circuits may hold in either direction must leave enough.
/// </summary>
/// <remarks>
/// A lit circuit holds the wavelengths that it names. An unlit one will take the lowest free, so it will lie below its
/// link's load as it comes up. No cancellation can raise that bound.
/// </remarks>
/// <param name="setAside">The wavelengths that count as not being there, in rising order.</param>
internal sealed class DuplexRoom(Occupancy occupancy, Claim claim, Link link, int[] setAside)
{
    /// <summary>Whether every duplex circuit on a link's span can still come up if the claim is granted.</summary>
    /// <param name="stated">
    /// Wavelengths of circuits that the occupancy leaves out. Like reserved ones, they are set aside.
    /// </param>
    public static bool Remains(Occupancy occupancy, Claim claim, Link link, IEnumerable<int> stated)
    {
        var capacity = occupancy.Network.Capacity(link);
        var reserved = occupancy.Network.SpanOf(link).Reserved;
        int[] setAside = [.. reserved.Union(stated).Where(wavelength => wavelength < capacity).Order()];
        return new DuplexRoom(occupancy, claim, link, setAside).Remains();
    }

    private bool Remains()
    {
        // The claim pushes up the circuits that come up during it, and they may outlast it.
        var near = UsesDuring(claim.Window);
        var affected = new Window(claim.Window.Start, near.Max(use => use.Window.End));
        var uses = affected == claim.Window ? near : UsesDuring(affected);
        if (uses.TrueForAll(use => use.IsDuplex) && setAside.Length == 0)
            return true;

        var unlitDuplex = uses.FindAll(use => use.IsDuplex && use.HasYetToChoose);
        var setUps = uses.Select(use => use.Window.Start)
            .Where(start => affected.Contains(start) && unlitDuplex.Exists(use => use.MayComeUp.Contains(start)))
            .Distinct();
        return setUps.All(start => NeededAt(start, uses) <= occupancy.Network.Capacity(link) - setAside.Length);
    }

    /// <summary>The most wavelengths that can be in use on one fibre or the other at an instant.</summary>
    private int NeededAt(Instant instant, List<Use> uses)
    {
        var active = uses.FindAll(use => use.Window.Contains(instant));
        var duplex = active.FindAll(use => use.IsDuplex);
        var oneWay = active.FindAll(use => !use.IsDuplex);

        // Of those that are set up in one instant, the duplex ones go first. A backup may come up after any.
        if (!duplex.Exists(use => use.IsBackup))
            oneWay.RemoveAll(use => use.Window.Start == instant && !use.IsLit);

        // A sum counts every shared backup, and a fibre's load only those of one failure.
        var forth = LoadWithClaim(link, Window.At(instant));
        var back = LoadWithClaim(link.Reverse, Window.At(instant));
        var bothWays = Math.Min(duplex.Sum(use => use.Width), Math.Min(forth, back));
        return Math.Min(forth + back, bothWays + SpreadOf(oneWay));
    }

    /// <summary>The most distinct wavelengths that some one-way circuits can lie on.</summary>
    private int SpreadOf(List<Use> oneWay)
    {
        var unlit = oneWay.Where(use => use.HasYetToChoose);
        var unlitCeiling = unlit.Select(use => LoadWithClaim(use.Fibre, use.MayComeUp)).DefaultIfEmpty().Max();
        var litAbove = oneWay.SelectMany(use => use.Wavelengths)
            .Distinct()
            .Count(wavelength => RankOf(wavelength) >= unlitCeiling);
        return Math.Min(unlitCeiling + litAbove, oneWay.Sum(use => use.Width));
    }

    /// <summary>A wavelength's place among those that are not set aside. It is negative for one that is.</summary>
    private int RankOf(int wavelength)
    {
        var place = Array.BinarySearch(setAside, wavelength);
        return place >= 0 ? -1 : wavelength - ~place;
    }

    private int LoadWithClaim(Link fibre, Window window)
    {
        var isClaimed = claim.Window.Overlaps(window) && (claim.IsDuplex || fibre == link);
        return occupancy[fibre].LoadIn(window) + (isClaimed ? claim.Width : 0);
    }

    /// <summary>The claim and the holds on both fibres, with each duplex one once.</summary>
    private List<Use> UsesDuring(Window window)
    {
        List<Use> uses = [new(link, claim.Window, claim.Width, claim.IsDuplex, claim.IsBackup, [])];
        foreach (var fibre in (ReadOnlySpan<Link>)[link, link.Reverse])
        {
            foreach (var holds in (ReadOnlySpan<HoldList>)[occupancy[fibre].Working, occupancy[fibre].Backups])
            {
                foreach (ref readonly var hold in holds.Overlapping(window))
                {
                    var isDuplex = hold.Circuit.Demand.Duplex;
                    if (fibre == link || !isDuplex)
                        uses.Add(new Use(fibre, hold.Window, hold.Width, isDuplex, hold.IsBackup, hold.Wavelengths));
                }
            }
        }
        return uses;
    }

    private readonly record struct Use(
        Link Fibre,
        Window Window,
        int Width,
        bool IsDuplex,
        bool IsBackup,
        ImmutableArray<int> Wavelengths)
    {
        public bool IsLit => !Wavelengths.IsEmpty;

        /// <summary>
        /// A claim of no width only marks the time in question. Its wavelengths are lit or stated already.
        /// </summary>
        public bool HasYetToChoose => !IsLit && Width > 0;

        public Window MayComeUp => IsBackup ? Window : Window.At(Window.Start);
    }
}
