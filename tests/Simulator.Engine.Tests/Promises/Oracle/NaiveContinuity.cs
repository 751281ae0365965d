namespace Simulator.Engine.Tests;

/// <summary>
/// Without conversion a lightpath keeps one wavelength from end to end, and no switch on its way may be asked to part
/// a band or a fibre, or to join two.
/// </summary>
internal sealed class NaiveContinuity(KnownNetwork network, DropRule? drop, IReadOnlyList<Holding> held)
    : NaiveSpectrum(held)
{
    public override bool HasRoomFor(Holding wanted) =>
        wanted.Wavelengths.IsEmpty ? FreeWavelengths(wanted).Count >= wanted.Demand.Lightpaths : Fits(wanted);

    public override bool Fits(Holding holding) =>
        FreeWavelengths(holding).Intersect(holding.Wavelengths).Count() == holding.Demand.Lightpaths;

    private List<int> FreeWavelengths(Holding wanted)
    {
        var capacity = wanted.Route.Min(fibre => network.Capacity(fibre.Span));
        var free = Enumerable.Range(0, capacity)
            .Where(each => wanted.Route.All(fibre => network.Offers(fibre.Span, each)))
            .ToList();
        var rivals = Held.Where(other => !ReferenceEquals(other, wanted) && other.CompetesWith(wanted));
        foreach (var rival in rivals.Where(rival => wanted.Fibres.Any(rival.Crosses)))
        {
            var width = GranularityInConflict(wanted, rival);
            free.RemoveAll(wavelength => rival.Wavelengths.Any(taken => taken / width == wavelength / width));
        }
        return free;
    }

    /// <summary>
    /// The widest unit that two holdings on one fibre cannot share, since a switch would have to part it.
    /// </summary>
    private int GranularityInConflict(Holding one, Holding other)
    {
        var widths =
            from turn in TurnsOf(one)
            from otherTurn in TurnsOf(other)
            where (turn.Arriving == otherTurn.Arriving) != (turn.Leaving == otherTurn.Leaving)
            from fibre in new[] { turn.Arriving, turn.Leaving, otherTurn.Arriving, otherTurn.Leaving }
            select SwitchWidth(turn.Arriving.To, fibre.Span);
        var ofDrops = drop == DropRule.Whole ? WidthsPassed(one, other).Concat(WidthsPassed(other, one)) : [];
        return widths.Concat(ofDrops).Append(1).Max();
    }

    /// <summary>The units in which one holding passes a node, from a fibre on which another ends there.</summary>
    private IEnumerable<int> WidthsPassed(Holding passing, Holding ending) =>
        from turn in TurnsOf(passing)
        where ending.Directions.Any(route => route[^1] == turn.Arriving)
        from fibre in new[] { turn.Arriving, turn.Leaving }
        select SwitchWidth(turn.Arriving.To, fibre.Span);

    private int SwitchWidth(string nodeId, string span)
    {
        var node = network.Nodes[nodeId];
        var kind = node.Ends?.GetValueOrDefault(span, node.Switch) ?? node.Switch;
        return kind switch
        {
            SwitchKind.Fiber => int.MaxValue,
            SwitchKind.Waveband => network.BandSize,
            _ => 1,
        };
    }

    private static IEnumerable<Turn> TurnsOf(Holding holding) =>
        from route in holding.Directions
        from pair in route.Zip(route.Skip(1))
        select new Turn(pair.First, pair.Second);

    private readonly record struct Turn(Fibre Arriving, Fibre Leaving);
}
