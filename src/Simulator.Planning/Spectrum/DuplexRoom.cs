namespace Simulator.Planning.Spectrum;

/// <summary>
/// Under full conversion, room on each fibre is not enough for a duplex circuit: when it comes up it needs wavelengths that are free
/// on both, and lit circuits cannot be moved to line them up. So whenever one may come up, the wavelengths that one-way circuits may
/// hold in either direction must leave enough. A lit one holds those that it names. An unlit one will take the lowest free, so it will
/// lie below its link's load as it comes up. No cancellation can raise that bound.
/// </summary>
internal sealed class DuplexRoom(Occupancy occupancy, Claim claim, Link link)
{
    /// <summary>Whether every duplex circuit on a link's span can still come up if the claim is granted.</summary>
    public static bool Remains(Occupancy occupancy, Claim claim, Link link) => new DuplexRoom(occupancy, claim, link).Remains();

    private bool Remains()
    {
        // The claim pushes up the circuits that come up during it, and they may outlast it.
        var near = Uses(claim.Window);
        var reach = new Window(claim.Window.Start, near.Max(use => use.Window.End));
        var uses = reach == claim.Window ? near : Uses(reach);
        var duplex = uses.FindAll(use => use.IsDuplex && use.Lit.IsEmpty);
        return uses.TrueForAll(use => use.IsDuplex) || uses
            .Select(use => use.Window.Start)
            .Where(start => reach.Contains(start) && duplex.Exists(use => use.MayComeUp.Contains(start)))
            .Distinct()
            .All(start => Needed(uses.FindAll(use => use.Window.Contains(start)), start) <= occupancy.Network.Capacity(link));
    }

    private int Needed(List<Use> active, Instant instant)
    {
        // Of those that are set up in one instant, the duplex ones go first. A backup may come up after any.
        var goesFirst = !active.Exists(use => use.IsDuplex && use.IsBackup);
        var oneWay = active.FindAll(use => !use.IsDuplex && !(goesFirst && use.Window.Start == instant && use.Lit.IsEmpty));
        var below = oneWay.Where(use => use.Lit.IsEmpty).Select(use => Load(use.Fibre, use.MayComeUp)).DefaultIfEmpty().Max();
        var spread = below + oneWay.SelectMany(use => use.Lit).Distinct().Count(wavelength => wavelength >= below);

        // A sum counts every shared backup, and a fibre's load only those of one failure.
        var (forth, back) = (Load(link, Window.At(instant)), Load(link.Reverse, Window.At(instant)));
        var bothWays = Math.Min(active.Where(use => use.IsDuplex).Sum(use => use.Lightpaths), Math.Min(forth, back));
        return Math.Min(forth + back, bothWays + Math.Min(spread, oneWay.Sum(use => use.Lightpaths)));
    }

    private int Load(Link fibre, Window window) =>
        occupancy[fibre].LoadIn(window)
        + (claim.Window.Overlaps(window) && (claim.Demand.Duplex || fibre == link) ? claim.Demand.Lightpaths : 0);

    /// <summary>The claim and the holds on both fibres, with each duplex one once.</summary>
    private List<Use> Uses(Window window)
    {
        List<Use> uses = [new(link, claim.Window, claim.Demand.Lightpaths, claim.Demand.Duplex, claim.IsBackup, [])];
        foreach (var fibre in (ReadOnlySpan<Link>)[link, link.Reverse])
        {
            foreach (var holds in (ReadOnlySpan<HoldList>)[occupancy[fibre].Working, occupancy[fibre].Backups])
            {
                foreach (ref readonly var hold in holds.Overlapping(window))
                {
                    if (fibre == link || !hold.Circuit.Demand.Duplex)
                        uses.Add(new(fibre, hold.Window, hold.Lightpaths, hold.Circuit.Demand.Duplex, hold.IsBackup, hold.Wavelengths));
                }
            }
        }
        return uses;
    }

    private readonly record struct Use(Link Fibre, Window Window, int Lightpaths, bool IsDuplex, bool IsBackup, ImmutableArray<int> Lit)
    {
        public Window MayComeUp => IsBackup ? Window : Window.At(Window.Start);
    }
}
