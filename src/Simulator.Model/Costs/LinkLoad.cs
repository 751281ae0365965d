namespace Simulator.Model;

/// <summary>The channels that one link needs, computed from scratch.</summary>
/// <param name="Working">The peak of the working routes.</param>
/// <param name="Spare">The peak of the backups, under the single failure that calls on them most.</param>
/// <param name="Busiest">The peak of both together, which must fit in the fibre.</param>
internal readonly record struct LinkLoad(Link Link, int Working, int Spare, int Busiest)
{
    /// <summary>The load of each link of the network, by its index.</summary>
    public static LinkLoad[] OfAll(Network network, IReadOnlyList<Circuit> circuits)
    {
        var working = ByLink(circuits, circuit => circuit.Working);
        var backups = ByLink(circuits, circuit => circuit.Backup);
        return [.. network.Links.Select(link => Of(network, link, working[link], backups[link]))];
    }

    /// <summary>The same for all that a solution held. Backups share spare channels by the risks of their own time.</summary>
    public static LinkLoad[] OfAll(Network network, Solution solution)
    {
        var inEras = solution.ByEra(network).SelectMany(era => OfAll(era.Network, era.Held.Circuits)).ToLookup(load => load.Link);
        return [.. network.Links.Select(link => inEras[link].Aggregate(new LinkLoad(link, 0, 0, 0), Highest))];
    }

    /// <summary>The peak of some working circuits and some backups together, under the worst single failure.</summary>
    /// <param name="link">Where their widths are taken. Without one, each counts with its lightpaths.</param>
    public static int WorstCase(Network network, IEnumerable<Circuit> working, IEnumerable<Circuit> backups, Link? link = null)
    {
        (Window, int)[] always =
        [
            .. working.Select(circuit => LoadOf(circuit, circuit.Working, link)),
            .. backups.Where(circuit => !circuit.SharesSpare).Select(circuit => LoadOf(circuit, circuit.Backup!, link)),
        ];
        var underFailures =
            from circuit in backups
            where circuit.SharesSpare
            from failure in network.Failures.Hitting(circuit.Working.Route)
            group LoadOf(circuit, circuit.Backup!, link) by failure into calledOn
            select Peak.Of(always.Concat(calledOn));
        return underFailures.Append(Peak.Of(always)).Max();
    }

    private static (Window, int) LoadOf(Circuit circuit, Way way, Link? link) =>
        (circuit.Demand.Window, link is null ? circuit.Demand.Lightpaths : way.WidthOn(link.Value, circuit.Demand));

    private static LinkLoad Highest(LinkLoad one, LinkLoad other) => new(
        one.Link,
        Math.Max(one.Working, other.Working),
        Math.Max(one.Spare, other.Spare),
        Math.Max(one.Busiest, other.Busiest));

    private static LinkLoad Of(Network network, Link link, IEnumerable<Circuit> working, IEnumerable<Circuit> backups)
    {
        var peak = Peak.Of(working.Select(circuit => LoadOf(circuit, circuit.Working, link)));
        if (!backups.Any())
            return new LinkLoad(link, peak, Spare: 0, Busiest: peak);

        var spare = WorstCase(network, [], backups, link);
        return new LinkLoad(link, peak, spare, Busiest: WorstCase(network, working, backups, link));
    }

    private static ILookup<Link, Circuit> ByLink(IEnumerable<Circuit> circuits, Func<Circuit, Way?> wayOf) => circuits
        .SelectMany(circuit => wayOf(circuit)?.Route.Fibres(circuit.Demand.Duplex) ?? [], (circuit, link) => (circuit, link))
        .ToLookup(use => use.link, use => use.circuit);
}
