namespace Simulator.Planning;

/// <summary>
/// Under full conversion, room on each fibre is not enough for a duplex circuit: when it comes up it needs wavelengths that are free
/// on both, and lit circuits cannot be moved to line them up. So at each duplex set-up, the wavelengths that one-way circuits may
/// hold in either direction must leave enough. A lit one holds those that it names. An unlit one will take the lowest free, so it will
/// lie below its link's load at its set-up. No cancellation can raise that bound.
/// </summary>
internal static class DuplexRoom
{
    /// <summary>Whether every duplex circuit on a link's span can still come up if the claim is granted.</summary>
    public static bool Remains(Occupancy occupancy, Claim claim, Link link)
    {
        // The claim pushes up the circuits that start during it, and they may outlast it.
        var near = Uses(occupancy, claim, link, claim.Window);
        var reach = new Window(claim.Window.Start, near.Max(use => use.Window.End));
        var uses = reach == claim.Window ? near : Uses(occupancy, claim, link, reach);
        return uses.TrueForAll(use => use.IsDuplex) || uses
            .Where(use => use.IsDuplex && use.Lit.IsEmpty && reach.Contains(use.Window.Start))
            .Select(use => use.Window.Start)
            .Distinct()
            .All(setUp => Needed(uses.FindAll(use => use.Window.Contains(setUp)), setUp) <= occupancy.Network.Capacity(link));

        // Of those that come up in one instant, the duplex ones go first.
        int Needed(List<Use> active, Instant setUp)
        {
            var oneWay = active.FindAll(use => !use.IsDuplex && (use.Window.Start < setUp || !use.Lit.IsEmpty));
            var below = oneWay.Where(use => use.Lit.IsEmpty).Select(LoadAtSetUp).DefaultIfEmpty().Max();
            var spread = below + oneWay.SelectMany(use => use.Lit).Distinct().Count(wavelength => wavelength >= below);
            return active.Where(use => use.IsDuplex).Sum(use => use.Lightpaths) + Math.Min(spread, oneWay.Sum(use => use.Lightpaths));
        }

        int LoadAtSetUp(Use use) => occupancy[use.Link].Load.PeakIn(Window.At(use.Window.Start))
            + (claim.Window.Contains(use.Window.Start) && (claim.Demand.Duplex || use.Link == link) ? claim.Demand.Lightpaths : 0);
    }

    /// <summary>The claim and the working holds on both fibres, with each duplex one once.</summary>
    private static List<Use> Uses(Occupancy occupancy, Claim claim, Link link, Window window)
    {
        List<Use> uses = [new(link, claim.Window, claim.Demand.Lightpaths, claim.Demand.Duplex, [])];
        foreach (var fibre in (ReadOnlySpan<Link>)[link, link.Reverse])
        {
            foreach (ref readonly var hold in occupancy[fibre].Working.Overlapping(window))
            {
                if (fibre == link || !hold.Circuit.Demand.Duplex)
                    uses.Add(new(fibre, hold.Window, hold.Lightpaths, hold.Circuit.Demand.Duplex, hold.Wavelengths));
            }
        }
        return uses;
    }

    private readonly record struct Use(Link Link, Window Window, int Lightpaths, bool IsDuplex, ImmutableArray<int> Lit);
}
