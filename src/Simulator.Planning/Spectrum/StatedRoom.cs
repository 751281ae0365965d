namespace Simulator.Planning.Spectrum;

/// <summary>
/// Under full conversion most circuits choose their wavelengths as they come up, and cannot change them later. One that
/// states its wavelengths holds them from when it is booked. So each of the others must find enough, as it comes up,
/// that no stated circuit needs at any time in its window.
/// </summary>
internal static class StatedRoom
{
    /// <summary>Whether every circuit on a link's span can still come up if the claim is granted.</summary>
    /// <returns>Null if no stated wavelength is near enough to matter.</returns>
    public static bool? Remains(Occupancy occupancy, Claim claim, Link link)
    {
        // The claim can crowd those that overlap it, and for a duplex one those that overlap these matter too.
        var affected = Hull(occupancy, link, Hull(occupancy, link, claim.Window));
        var statedHolds = HoldsOnSpan(occupancy, link, affected).Where(IsStated);
        var stated = statedHolds.Select(hold => hold.Circuit).Distinct().ToList();
        if (stated.Count == 0 && claim.Stated.IsEmpty)
            return null;

        var choosing = occupancy.Remove(stated);
        var load = claim.Stated.IsEmpty ? claim : claim with { Width = 0 };
        if (!Choosers(choosing, load, link).All(HasEnough))
            return false;

        var setAside = stated.SelectMany(circuit => circuit.Demand.Wavelengths).Concat(claim.Stated);
        return DuplexRoom.Remains(choosing, load, link, setAside);

        bool HasEnough(Chooser chooser)
        {
            var meetsClaim = chooser.Window.Overlaps(claim.Window);
            var taken = occupancy[link].During(chooser.Window).Where(IsStated).SelectMany(hold => hold.Wavelengths);
            var unavailable = taken.Concat(meetsClaim ? claim.Stated : []).Distinct().Count();
            var added = chooser.MayComeUp.Overlaps(claim.Window) ? load.Width : 0;
            return choosing[link].LoadIn(chooser.MayComeUp) + added + unavailable <= occupancy.Network.Usable(link);
        }
    }

    private static bool IsStated(Hold hold) => !hold.IsBackup && !hold.Circuit.Demand.Wavelengths.IsEmpty;

    /// <summary>The claim and the holds beside it that have yet to choose their wavelengths.</summary>
    private static IEnumerable<Chooser> Choosers(Occupancy choosing, Claim claim, Link link)
    {
        var unlit = choosing[link].During(claim.Window).Where(hold => hold.Wavelengths.IsEmpty);
        var choosers = unlit.Select(hold => new Chooser(hold.Window, hold.IsBackup));
        return claim.Width == 0 ? choosers : choosers.Append(new Chooser(claim.Window, claim.IsBackup));
    }

    private static IEnumerable<Hold> HoldsOnSpan(Occupancy occupancy, Link link, Window window) =>
        occupancy[link].During(window).Concat(occupancy[link.Reverse].During(window));

    /// <summary>A window, widened to cover all that overlaps it on a span and states nothing.</summary>
    private static Window Hull(Occupancy occupancy, Link link, Window window)
    {
        var choosing = HoldsOnSpan(occupancy, link, window).Where(hold => !IsStated(hold));
        return choosing.Aggregate(window, (hull, hold) => hull.Spanning(hold.Window));
    }

    private readonly record struct Chooser(Window Window, bool IsBackup)
    {
        public Window MayComeUp => IsBackup ? Window : Window.At(Window.Start);
    }
}
