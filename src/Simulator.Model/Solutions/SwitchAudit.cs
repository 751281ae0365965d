namespace Simulator.Model;

/// <summary>Checks from scratch that no switch is asked to part a band or a fibre, or to join two.</summary>
internal static class SwitchAudit
{
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits)
    {
        if (!network.HasCoarseSwitches)
            return [];

        List<Turn> turns = [.. WayInUse.InOrderOfTime(circuits).SelectMany(TurnsOf)];
        var partings =
            from onOneLink in turns.GroupBy(turn => turn.Arriving).Concat(turns.GroupBy(turn => turn.Leaving))
            from pair in WayInUse.TogetherAmong(network, onOneLink, turn => turn.Use)
            where Clash(network, pair.Earlier, pair.Later)
            select Describe(network, pair.Earlier, pair.Later);
        return network.Drop == DropRule.Whole ? partings.Concat(PartialDrops(network, circuits)) : partings;
    }

    /// <summary>The units of which one lightpath ends at a node, while another passes it.</summary>
    private static IEnumerable<string> PartialDrops(Network network, IReadOnlyList<Circuit> circuits) =>
        from onOneLink in WayInUse.InOrderOfTime(circuits).SelectMany(ArrivalsOf).GroupBy(arrival => arrival.Link)
        from pair in WayInUse.TogetherAmong(network, onOneLink, arrival => arrival.Use)
        where pair.Earlier.Onward.HasValue != pair.Later.Onward.HasValue
        let dropped = pair.Earlier.Onward is null ? pair.Earlier : pair.Later
        let passing = pair.Earlier.Onward is null ? pair.Later : pair.Earlier
        let granularity = network.TurnGranularity(passing.Link, passing.Onward!.Value)
        where ShareAUnit(dropped.Use, passing.Use, granularity)
        select $"The {KindOf(granularity).Name()} switch at '{network.To(passing.Link)}' cannot drop "
            + $"'{dropped.Use.Demand.Id}' and pass '{passing.Use.Demand.Id}': they arrive in one {UnitOf(granularity)} "
            + $"of span '{network.SpanOf(passing.Link).Id}', which it drops whole.";

    private static IEnumerable<Arrival> ArrivalsOf(WayInUse use)
    {
        foreach (var turn in TurnsOf(use))
            yield return new Arrival(use, turn.Arriving, turn.Leaving);
        if (use.Way.Route.Links is not [var first, ..] links)
            yield break;
        yield return new Arrival(use, links[^1], Onward: null);
        if (use.Demand.Duplex)
            yield return new Arrival(use, first.Reverse, Onward: null);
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
        return !areAlike && ShareAUnit(one.Use, other.Use, granularity);
    }

    /// <summary>One that is wider than a wavelength.</summary>
    private static bool ShareAUnit(WayInUse one, WayInUse other, int granularity)
    {
        return granularity > 1 && UnitsOf(one).Intersect(UnitsOf(other)).Any();

        IEnumerable<int> UnitsOf(WayInUse use) => use.Way.Wavelengths.Select(wavelength => wavelength / granularity);
    }

    private static SwitchKind KindOf(int granularity) =>
        granularity == int.MaxValue ? SwitchKind.Fiber : SwitchKind.Waveband;

    private static string UnitOf(int granularity) => KindOf(granularity) == SwitchKind.Fiber ? "fibre" : "band";

    private static int Granularity(Network network, Turn one, Turn other) =>
        Math.Max(
            network.TurnGranularity(one.Arriving, one.Leaving),
            network.TurnGranularity(other.Arriving, other.Leaving));

    private static string Describe(Network network, Turn one, Turn other)
    {
        var granularity = Granularity(network, one, other);
        var kind = KindOf(granularity);
        var unit = UnitOf(granularity);
        var both = $"'{one.Use.Demand.Id}' and '{other.Use.Demand.Id}'";
        var how = one.Arriving == other.Arriving
            ? $"arrive in one {unit} of span '{network.SpanOf(one.Arriving).Id}' and leave by different spans"
            : $"arrive by different spans and leave in one {unit} of span '{network.SpanOf(one.Leaving).Id}'";
        return $"The {kind.Name()} switch at '{network.To(one.Arriving)}' cannot carry both {both}: they {how}.";
    }

    /// <summary>A working route or a backup on its way through one node.</summary>
    private readonly record struct Turn(WayInUse Use, Link Arriving, Link Leaving);

    /// <param name="Onward">Null where the way ends at the head of the link.</param>
    private readonly record struct Arrival(WayInUse Use, Link Link, Link? Onward);
}
