namespace Simulator.Model;

/// <summary>What <see cref="Audit"/> is to wavelengths, for band groups.</summary>
internal static class BandAudit
{
    /// <summary>A sentence for each rule that a solution's groups and their riders break.</summary>
    public static IEnumerable<string> Faults(Network network, Solution solution, PlanningOptions options)
    {
        var alone = solution.Circuits.Select(circuit => Fault(network, circuit, options)).OfType<string>();
        if (!options.Grooms(network))
            return solution.BandGroups is null ? alone : ["The plan has band groups, which need the objective ports and a bandSize."];

        var (groups, size) = (solution.BandGroups ?? BandGroup.Under(network, solution.Circuits), network.BandSize!.Value);
        var riders = Rider.OfAll(solution.Circuits);
        var twice = groups.CountBy(group => group.Id)
            .Where(each => each.Value > 1)
            .Select(each => $"Band group '{each.Key}' stands twice.");
        var overfull =
            from bands in NodePorts.BandsOnLinks(network, groups).Index()
            let link = new Link(bands.Index)
            where bands.Item > network.Capacity(link) / size
            select $"{Audit.Describe(network, link)} needs {Words.Count(bands.Item, "band")} and has room for {network.Capacity(link) / size}.";
        return [.. alone, .. twice, .. groups.SelectMany(group => Faults(network, group, riders[group.Id])), .. overfull];
    }

    /// <summary>What is wrong with one circuit's rides, whatever else is there, or null.</summary>
    public static string? Fault(Network network, Circuit circuit, PlanningOptions options)
    {
        Way[] ways = circuit.Backup is null ? [circuit.Working] : [circuit.Working, circuit.Backup];
        if (!options.Grooms(network))
            return ways.All(way => way.Rides.IsEmpty) ? null : $"Demand '{circuit.Demand.Id}' rides band groups in a plan without bands.";
        if (circuit.Demand.Duplex)
            return $"Demand '{circuit.Demand.Id}' is duplex, and band groups carry light one way.";
        var areTiled = ways.All(way => way.Rides.All(ride => ride.Hops > 0) && way.Rides.Sum(ride => (long)ride.Hops) == way.Route.Hops);
        return areTiled ? null : $"Demand '{circuit.Demand.Id}': its band groups do not cover its route, or its backup, from end to end.";
    }

    private static IEnumerable<string> Faults(Network network, BandGroup group, IEnumerable<Rider> riders)
    {
        foreach (var rider in riders)
        {
            if (rider.Route != group.Route)
                yield return $"Demand '{rider.Circuit.Demand.Id}' rides band group '{group.Id}', which does not follow that part of its route.";
            if (!group.Window.Covers(rider.Circuit.Demand.Window))
                yield return $"Demand '{rider.Circuit.Demand.Id}' rides band group '{group.Id}', which is not up for all of its window.";
        }
        if (Rider.Peak(network, riders) is var need && need > (long)group.Bands * network.BandSize)
            yield return $"Band group '{group.Id}' has {Words.Count(group.Bands, "band")}, and its riders need {need} wavelengths.";
    }
}
