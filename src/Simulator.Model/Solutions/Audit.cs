using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// Checks from scratch that circuits can be built: it trusts no running figure of the search that made them.
/// </summary>
internal static class Audit
{
    /// <summary>A sentence for each rule that the circuits break.</summary>
    public static IEnumerable<string> Faults(
        Network network,
        IReadOnlyList<Circuit> circuits,
        PlanningOptions options) =>
        Checks(network, circuits, options).SelectMany(check => check());

    /// <summary>The same in parts, which may run side by side.</summary>
    public static Func<IEnumerable<string>>[] Checks(
        Network network,
        IReadOnlyList<Circuit> circuits,
        PlanningOptions options) =>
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
        foreach (var fault in WayAudit.Faults(network, demand, working, options))
            yield return $"its route {fault}";
        if (!demand.Route.IsEmpty && !demand.Route.SequenceEqual(network.SpanIds(working.Route)))
            yield return "its route is not the one that it states";
        var statesWavelengths = options.Conversion == Conversion.None && !demand.Wavelengths.IsEmpty;
        if (statesWavelengths && !working.Parts.All(part => demand.Wavelengths.All(part.Channels.Contains)))
            yield return "its wavelengths are not those that it states";

        if (backup is null)
        {
            if (demand.IsProtected)
                yield return "it is protected and has no backup";
            yield break;
        }

        if (!demand.IsProtected)
            yield return "it has a backup and no protection";
        foreach (var fault in WayAudit.Faults(network, demand, backup, options))
            yield return $"its backup {fault}";
        if (network.Failures.HitBoth(working.Route, backup.Route))
            yield return "its backup shares a span or a risk with its route";
        if (options.Disjoint == Disjointness.Node && ShareANode(network, working.Route, backup.Route))
            yield return "its backup shares a node with its route";
    }

    public static string Describe(Network network, Link link) =>
        $"Span '{network.SpanOf(link).Id}' from '{network.From(link)}'";

    private static IEnumerable<string> FaultsAlone(
        Network network,
        IReadOnlyList<Circuit> circuits,
        PlanningOptions options) =>
        from circuit in circuits
        from fault in Faults(network, circuit, options)
        select $"Demand '{circuit.Demand.Id}': {fault}.";

    private static IEnumerable<string> Overfull(Network network, IReadOnlyList<Circuit> circuits) =>
        from load in LinkLoad.OfAll(network, circuits)
        let capacity = network.Usable(load.Link)
        where load.Busiest > capacity
        select $"{Describe(network, load.Link)} needs {load.Busiest} {network.ChannelWord}s and has {capacity}.";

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
                    {
                        holders = [];
                        holdersOn[link.Index][wavelength] = holders;
                    }
                    if (newcomer.Join(holders) is not { } clashing)
                        continue;

                    foreach (var earlier in clashing)
                    {
                        var both = $"'{earlier.Id}' and '{use.Demand.Id}'";
                        var channel = $"{network.ChannelWord} {wavelength}";
                        yield return $"{Describe(network, link)} has both {both} on {channel}.";
                    }
                }
            }
        }
    }

    /// <summary>Nearly every demand states none, and then nothing is copied.</summary>
    private static ImmutableArray<int> Union(ImmutableArray<int> named, ImmutableArray<int> stated) =>
        stated.IsEmpty && WayAudit.AreDistinct(named) ? named : [.. named.Union(stated)];

    private static bool ShareANode(Network network, Route one, Route other)
    {
        return InnerNodes(one).Intersect(InnerNodes(other)).Any();

        IEnumerable<string> InnerNodes(Route route) => route.Links.Skip(1).Select(network.From);
    }
}
