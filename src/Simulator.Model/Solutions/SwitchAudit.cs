namespace Simulator.Model;

/// <summary>Checks from scratch that no switch is asked to part a band or a fibre, or to join two.</summary>
internal static class SwitchAudit
{
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits)
    {
        if (!network.HasCoarseSwitches)
            return [];

        List<Turn> turns = [.. WayInUse.InOrderOfTime(circuits).SelectMany(TurnsOf)];
        return
            from onOneLink in turns.GroupBy(turn => turn.Arriving).Concat(turns.GroupBy(turn => turn.Leaving))
            from pair in WayInUse.TogetherAmong(network, onOneLink, turn => turn.Use)
            where Clash(network, pair.Earlier, pair.Later)
            select Describe(network, pair.Earlier, pair.Later);
    }

    private static IEnumerable<Turn> TurnsOf(WayInUse use)
    {
        var links = use.Way.Route.Links;
        foreach (var (arriving, leaving) in links.Zip(links.Skip(1)))
        {
            yield return new Turn(use, arriving, leaving);
            if (use.Demand.Duplex)
                yield return new Turn(use, leaving.Reverse, arriving.Reverse);
        }
    }

    /// <summary>For two turns that share a link, and are in use at once.</summary>
    private static bool Clash(Network network, Turn one, Turn other)
    {
        var granularity = Granularity(network, one, other);
        var areAlike = one.Arriving == other.Arriving && one.Leaving == other.Leaving;
        return granularity > 1 && !areAlike && UnitsOf(one).Intersect(UnitsOf(other)).Any();

        IEnumerable<int> UnitsOf(Turn turn) => turn.Use.Way.Wavelengths.Select(wavelength => wavelength / granularity);
    }

    private static int Granularity(Network network, Turn one, Turn other) =>
        Math.Max(network.TurnGranularity(one.Arriving, one.Leaving), network.TurnGranularity(other.Arriving, other.Leaving));

    private static string Describe(Network network, Turn one, Turn other)
    {
        var kind = Granularity(network, one, other) == int.MaxValue ? SwitchKind.Fiber : SwitchKind.Waveband;
        var unit = kind == SwitchKind.Fiber ? "fibre" : "band";
        var both = $"'{one.Use.Demand.Id}' and '{other.Use.Demand.Id}'";
        var how = one.Arriving == other.Arriving
            ? $"arrive in one {unit} of span '{network.SpanOf(one.Arriving).Id}' and leave by different spans"
            : $"arrive by different spans and leave in one {unit} of span '{network.SpanOf(one.Leaving).Id}'";
        return $"The {kind.Name()} switch at '{network.To(one.Arriving)}' cannot carry both {both}: they {how}.";
    }

    /// <summary>A working route or a backup on its way through one node.</summary>
    private readonly record struct Turn(WayInUse Use, Link Arriving, Link Leaving);
}
