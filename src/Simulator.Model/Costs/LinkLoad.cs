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
        var sweeps = network.Links.Select(_ => new RunningLinkLoad(network.Failures.Count)).ToArray();
        var calledOnBy = circuits
            .Select(each => each.SharesSpare ? network.Failures.Hitting(each.Working.Route) : null)
            .ToArray();
        var byEnd = PlacesBy(circuits, window => window.End);
        var ended = 0;
        foreach (var place in PlacesBy(circuits, window => window.Start))
        {
            var start = circuits[place].Demand.Window.Start;
            for (; ended < byEnd.Length && circuits[byEnd[ended]].Demand.Window.End <= start; ended++)
                Count(byEnd[ended], sign: -1);
            Count(place, sign: 1);
        }
        return [.. network.Links.Select(link => sweeps[link.Index].PeaksOn(link))];

        void Count(int place, int sign)
        {
            var (demand, working, backup) = circuits[place];

            // A plan may be priced in an earlier network than its own, which lacks the spans that were added since.
            foreach (var link in working.Route.Fibres(demand.Duplex))
            {
                if (link.Index < sweeps.Length)
                    sweeps[link.Index].CountWorking(sign * working.WidthOn(link, demand));
            }
            foreach (var link in backup?.Route.Fibres(demand.Duplex) ?? [])
            {
                if (link.Index < sweeps.Length)
                    sweeps[link.Index].CountBackup(sign * backup!.WidthOn(link, demand), calledOnBy[place]);
            }
        }
    }

    /// <summary>
    /// The same for all that a solution held. Backups share spare channels by the risks of their own time.
    /// </summary>
    public static LinkLoad[] OfAll(Network network, Solution solution)
    {
        var inEras = solution.ByEra(network)
            .SelectMany(era => OfAll(era.Network, era.Held.Circuits))
            .ToLookup(load => load.Link);
        return [.. network.Links.Select(link => inEras[link].Aggregate(new LinkLoad(link, 0, 0, 0), Highest))];
    }

    /// <summary>The peak of some working circuits and some backups together, under the worst single failure.</summary>
    /// <param name="link">Where their widths are taken. Without one, each counts with its lightpaths.</param>
    public static int WorstCase(
        Network network,
        IEnumerable<Circuit> working,
        IEnumerable<Circuit> backups,
        Link? link = null)
    {
        if (!backups.Any())
            return Peak.Of(working.Select(circuit => LoadOf(circuit, circuit.Working, link)));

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

    private static int[] PlacesBy(IReadOnlyList<Circuit> circuits, Func<Window, Instant> instantOf)
    {
        int[] places = [.. Enumerable.Range(0, circuits.Count)];
        Array.Sort(Array.ConvertAll(places, place => instantOf(circuits[place].Demand.Window).Milliseconds), places);
        return places;
    }
}
