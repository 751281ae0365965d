using System.Collections.Immutable;
using static System.FormattableString;

namespace Simulator.Model;

/// <summary>
/// Checks from scratch that circuits can be built: it trusts no running figure of the search that made them.
/// </summary>
internal static class Audit
{
    /// <summary>A sentence for each rule that the circuits break.</summary>
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options) =>
        Checks(network, circuits, options).SelectMany(check => check());

    /// <summary>The same in parts, which may run side by side.</summary>
    public static Func<IEnumerable<string>>[] Checks(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options) =>
    [
        () => FaultsAlone(network, circuits, options),
        () => Overfull(network, circuits),
        () => Clashes(network, circuits),
        () => SwitchAudit.Faults(network, circuits),
    ];

    /// <summary>What is wrong with one circuit, whatever else is there.</summary>
    public static IEnumerable<string> Faults(Network network, Circuit circuit, PlanningOptions options)
    {
        var (demand, working, backup) = circuit;
        foreach (var fault in Faults(network, demand, working, options))
            yield return $"its route {fault}";
        if (!demand.Route.IsEmpty && !demand.Route.SequenceEqual(network.SpanIds(working.Route)))
            yield return "its route is not the one that it states";
        var statesWavelengths = options.Conversion == Conversion.None && !demand.Wavelengths.IsEmpty;
        if (statesWavelengths && !working.Stretches.All(each => demand.Wavelengths.All(each.Channels.Contains)))
            yield return "its wavelengths are not those that it states";

        if (backup is null)
        {
            if (demand.IsProtected)
                yield return "it is protected and has no backup";
            yield break;
        }

        if (!demand.IsProtected)
            yield return "it has a backup and no protection";
        foreach (var fault in Faults(network, demand, backup, options))
            yield return $"its backup {fault}";
        if (network.Failures.HitBoth(working.Route, backup.Route))
            yield return "its backup shares a span or a risk with its route";
        if (options.Disjoint == Disjointness.Node && ShareANode(network, working.Route, backup.Route))
            yield return "its backup shares a node with its route";
    }

    public static string Describe(Network network, Link link) =>
        $"Span '{network.SpanOf(link).Id}' from '{network.From(link)}'";

    private static IEnumerable<string> FaultsAlone(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options) =>
        from circuit in circuits
        from fault in Faults(network, circuit, options)
        select $"Demand '{circuit.Demand.Id}': {fault}.";

    private static IEnumerable<string> Overfull(Network network, IReadOnlyList<Circuit> circuits) =>
        from load in LinkLoad.OfAll(network, circuits)
        let capacity = network.Usable(load.Link)
        where load.Busiest > capacity
        select $"{Describe(network, load.Link)} needs {load.Busiest} {network.ChannelWord}s and has {capacity}.";

    private static IEnumerable<string> Faults(Network network, Demand demand, Way way, PlanningOptions options)
    {
        var route = way.Route;
        var nodes = new string[route.Hops + 1];
        nodes[0] = demand.Source;
        var joinsUp = true;
        for (var hop = 0; hop < route.Hops; hop++)
        {
            joinsUp &= network.From(route.Links[hop]) == nodes[hop];
            nodes[hop + 1] = network.To(route.Links[hop]);
        }

        if (!joinsUp || nodes[^1] != demand.Destination)
            yield return $"does not lead from '{demand.Source}' to '{demand.Destination}'";
        if (!options.Split && nodes.ToHashSet().Count < nodes.Length)
            yield return "has a loop";
        foreach (var avoided in demand.Avoid.IsEmpty ? [] : demand.Avoid.Intersect(nodes.Concat(network.SpanIds(route))))
            yield return $"does not avoid '{avoided}'";

        var limit = LengthLimit.Of(demand, options);
        if (!limit.Allows(network, route))
            yield return Invariant($"is {network.Km(route):0.###} km long, and may be {limit.Km:0.###}");

        var ofChannels = network.HasModes ? SegmentAudit.Faults(network, demand, way) : FaultsOfWavelengths(demand, way, options);
        foreach (var fault in ofChannels.Concat(FaultsOfFibres(network, demand, way)))
            yield return fault;
    }

    private static IEnumerable<string> FaultsOfWavelengths(Demand demand, Way way, PlanningOptions options)
    {
        var due = options.Conversion == Conversion.None ? demand.Lightpaths : 0;
        if (way.Wavelengths.Length != due || Union(way.Wavelengths, []).Length != due)
            yield return $"must name {due} distinct wavelengths";
        if (!way.Segments.IsEmpty)
            yield return "has segments, and the network has no modes";
    }

    private static IEnumerable<string> FaultsOfFibres(Network network, Demand demand, Way way)
    {
        foreach (var link in way.Route.Links)
        {
            var wavelengths = way.ChannelsOn(link);
            if (!AreAllBelow(network.Capacity(link), wavelengths))
                yield return $"uses a {network.ChannelWord} that span '{network.SpanOf(link).Id}' does not have";
            if (network.HasReserved && network.SpanOf(link).Reserved.Intersect([.. wavelengths, .. demand.Wavelengths]).Any())
                yield return $"uses a {network.ChannelWord} that is reserved on span '{network.SpanOf(link).Id}'";
        }
    }

    private static IEnumerable<string> Clashes(Network network, IReadOnlyList<Circuit> circuits)
    {
        var holdersOn = network.Links.Select(_ => new Dictionary<int, List<ChannelHolder>>()).ToArray();
        foreach (var use in WayInUse.InOrderOfTime(circuits))
        {
            var newcomer = new ChannelHolder(use, network);
            foreach (var link in use.Way.Route.Fibres(use.Demand.Duplex))
            {
                foreach (var wavelength in Union(use.Way.ChannelsOn(link), use.Demand.Wavelengths))
                {
                    if (!holdersOn[link.Index].TryGetValue(wavelength, out var holders))
                        holdersOn[link.Index][wavelength] = holders = [];
                    if (newcomer.Join(holders) is not { } clashing)
                        continue;

                    foreach (var earlier in clashing)
                    {
                        var both = $"'{earlier.Id}' and '{use.Demand.Id}'";
                        yield return $"{Describe(network, link)} has both {both} on {network.ChannelWord} {wavelength}.";
                    }
                }
            }
        }
    }

    private static bool AreAllBelow(int capacity, ImmutableArray<int> wavelengths)
    {
        foreach (var wavelength in wavelengths)
        {
            if (wavelength < 0 || wavelength >= capacity)
                return false;
        }
        return true;
    }

    /// <summary>Nearly every way names its channels in rising order, and states none.</summary>
    private static ImmutableArray<int> Union(ImmutableArray<int> named, ImmutableArray<int> stated)
    {
        var rises = true;
        for (var place = 1; place < named.Length; place++)
            rises &= named[place - 1] < named[place];
        return rises && stated.IsEmpty ? named : [.. named.Union(stated)];
    }

    private static bool ShareANode(Network network, Route one, Route other)
    {
        return InnerNodes(one).Intersect(InnerNodes(other)).Any();

        IEnumerable<string> InnerNodes(Route route) => route.Links.Skip(1).Select(network.From);
    }
}
