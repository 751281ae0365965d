namespace Simulator.Model;

/// <summary>What <see cref="Audit"/> is to wavelengths, for band groups.</summary>
internal static class BandAudit
{
    /// <summary>A sentence for each rule that a solution's groups and their riders break.</summary>
    public static IEnumerable<string> Faults(Network network, Solution solution, PlanningOptions options)
    {
        var alone = solution.Circuits.Select(circuit => Fault(network, circuit, options)).OfType<string>();
        if (!options.Grooms(network))
        {
            const string Needless = "The plan has band groups, which need the objective ports and a bandSize.";
            return solution.BandGroups is null ? alone : [Needless];
        }

        var groups = BandGroup.Of(network, solution);
        var riders = Rider.OfAll(solution.Circuits);
        var twice =
            from id in groups.CountBy(each => each.Id)
            where id.Value > 1
            select $"Band group '{id.Key}' stands twice.";
        var misridden = groups.SelectMany(group => Faults(network, group, riders[group.Id]));
        return [.. alone, .. twice, .. misridden, .. Overfull(network, groups)];
    }

    /// <summary>What is wrong with one circuit's rides, whatever else is there, or null.</summary>
    public static string? Fault(Network network, Circuit circuit, PlanningOptions options)
    {
        var id = circuit.Demand.Id;
        if (!options.Grooms(network))
        {
            var ridesNone = circuit.Working.Rides.IsEmpty && circuit.Backup is not { Rides.IsEmpty: false };
            return ridesNone ? null : $"Demand '{id}' rides band groups in a plan without bands.";
        }

        if (circuit.Demand.Duplex)
            return $"Demand '{id}' is duplex, and band groups carry light one way.";
        if (!circuit.Ways.All(IsCovered))
            return $"Demand '{id}': its band groups do not cover its route, or its backup, from end to end.";
        return null;
    }

    private static bool IsCovered(Way way) =>
        way.Rides.All(ride => ride.Hops > 0) && way.Rides.Sum(ride => (long)ride.Hops) == way.Route.Hops;

    private static IEnumerable<string> Faults(Network network, BandGroup group, IEnumerable<Rider> riders)
    {
        foreach (var rider in riders)
        {
            var rides = $"Demand '{rider.Circuit.Demand.Id}' rides band group '{group.Id}'";
            if (rider.Route != group.Route)
                yield return $"{rides}, which does not follow that part of its route.";
            if (!group.Window.Covers(rider.Circuit.Demand.Window))
                yield return $"{rides}, which is not up for all of its window.";
        }

        var need = Rider.Peak(network, riders);
        var bands = Words.Count(group.Bands, "band");
        if (need > (long)group.Bands * network.BandSize)
            yield return $"Band group '{group.Id}' has {bands}, and its riders need {need} wavelengths.";
    }

    private static IEnumerable<string> Overfull(Network network, IReadOnlyList<BandGroup> groups)
    {
        var peaks = BandGroup.PeaksOnLinks(network, groups);
        return
            from link in network.Links
            let room = network.UsableBands(link)
            where peaks[link.Index] > room
            let needed = Words.Count(peaks[link.Index], "band")
            select $"{Audit.Describe(network, link)} needs {needed} and has room for {room}.";
    }
}
