namespace Simulator.Model;

/// <summary>Checks from scratch that circuits can be built: it shares no code with the searches that made them.</summary>
internal static class Audit
{
    /// <summary>A sentence for each rule that the circuits break.</summary>
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options)
    {
        var alone = circuits.SelectMany(
            circuit => Faults(network, circuit, options), (circuit, fault) => $"Demand '{circuit.Demand.Id}': {fault}.");
        var overfull = LinkLoad.OfAll(network, circuits)
            .Where(load => load.Busiest > network.Capacity(load.Link))
            .Select(load => $"{Describe(network, load.Link)} needs {load.Busiest} wavelengths and has {network.Capacity(load.Link)}.");
        return alone.Concat(overfull).Concat(Clashes(network, circuits)).Concat(SwitchAudit.Faults(network, circuits));
    }

    /// <summary>What is wrong with one circuit, whatever else is there.</summary>
    public static IEnumerable<string> Faults(Network network, Circuit circuit, PlanningOptions options)
    {
        foreach (var fault in Faults(network, circuit.Demand, circuit.Working, options))
            yield return $"its route {fault}";
        if (circuit.Backup is not { } backup)
        {
            if (circuit.Demand.IsProtected)
                yield return "it is protected and has no backup";
            yield break;
        }
        if (!circuit.Demand.IsProtected)
            yield return "it has a backup and no protection";
        foreach (var fault in Faults(network, circuit.Demand, backup, options))
            yield return $"its backup {fault}";
        if (network.Failures.HitBoth(circuit.Working.Route, backup.Route))
            yield return "its backup shares a span or a risk with its route";
        if (options.Disjoint == Disjointness.Node
            && InnerNodes(network, backup.Route).Intersect(InnerNodes(network, circuit.Working.Route)).Any())
        {
            yield return "its backup shares a node with its route";
        }
    }

    private static IEnumerable<string> Faults(Network network, Demand demand, Way way, PlanningOptions options)
    {
        var links = way.Route.Links;
        string[] nodes = [demand.Source, .. links.Select(network.To)];
        if (!links.Select(network.From).SequenceEqual(nodes[..^1]) || nodes[^1] != demand.Destination)
            yield return $"does not lead from '{demand.Source}' to '{demand.Destination}'";
        if (!options.Split && nodes.Distinct().Count() < nodes.Length)
            yield return "has a loop";
        foreach (var avoided in demand.Avoid.Intersect(nodes.Concat(network.SpanIds(way.Route))))
            yield return $"does not avoid '{avoided}'";
        if (network.Km(way.Route) > options.LongestKm(demand) + 1e-6)
        {
            yield return FormattableString.Invariant(
                $"is {network.Km(way.Route):0.###} km long, and may be {options.LongestKm(demand):0.###}");
        }

        var due = options.Conversion == Conversion.None ? demand.Lightpaths : 0;
        if (way.Wavelengths.Length != due || way.Wavelengths.Distinct().Count() != due)
            yield return $"must name {due} distinct wavelengths";
        foreach (var link in links.Where(link => way.Wavelengths.Any(wavelength => wavelength < 0 || wavelength >= network.Capacity(link))))
            yield return $"uses a wavelength that span '{network.SpanOf(link).Id}' does not have";
    }

    private static IEnumerable<string> Clashes(Network network, IReadOnlyList<Circuit> circuits)
    {
        var channels =
            from circuit in circuits.OrderBy(circuit => circuit.Demand.Window.Start)
            from use in new[] { (Way: circuit.Working, Shares: false), (Way: circuit.Backup, Shares: circuit.SharesSpare) }
            where use.Way is not null
            from link in use.Way!.Route.Fibres(circuit.Demand.Duplex)
            from wavelength in use.Way.Wavelengths.Distinct()
            group (circuit, use.Shares) by (link, wavelength);

        foreach (var channel in channels)
        {
            var present = new List<(Circuit Circuit, bool Shares)>();
            foreach (var (circuit, shares) in channel)
            {
                present.RemoveAll(earlier => !earlier.Circuit.Demand.Window.Overlaps(circuit.Demand.Window));
                foreach (var (other, otherShares) in present)
                {
                    if (!shares || !otherShares || network.Failures.HitBoth(circuit.Working.Route, other.Working.Route))
                        yield return $"{Describe(network, channel.Key.link)} has both '{other.Demand.Id}' and '{circuit.Demand.Id}' on wavelength {channel.Key.wavelength}.";
                }
                present.Add((circuit, shares));
            }
        }
    }

    private static IEnumerable<string> InnerNodes(Network network, Route route) => route.Links.Skip(1).Select(network.From);

    public static string Describe(Network network, Link link) => $"Span '{network.SpanOf(link).Id}' from '{network.From(link)}'";
}
