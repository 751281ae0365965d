namespace Simulator.Planning;

/// <summary>
/// The demands that one span or risk would take with it: it cuts their route, and spares no backup of theirs.
/// </summary>
internal sealed record Loss(string Failure, bool IsRisk, IReadOnlyList<Demand> Demands)
{
    public string Kind => IsRisk ? "risk" : "span";

    public long Lightpaths => Demands.Sum(demand => (long)demand.Lightpaths);

    /// <summary>To the kbit/s. Null without modes.</summary>
    public double? Gbps =>
        Demands[0].Gbps is null ? null : Math.Round(Demands.Sum(demand => demand.Gbps ?? 0), digits: 6);

    /// <summary>
    /// Every single failure that loses something, the worst first. Nothing is re-planned: this is what
    /// the plan itself provides.
    /// </summary>
    public static IReadOnlyList<Loss> OfAll(Network network, Solution solution)
    {
        var losses =
            from era in solution.ByEra(network)
            let failures = era.Network.Failures
            from circuit in era.Held.Circuits
            from failure in failures.Hitting(circuit.Working.Route)
            where circuit.Backup is not { } backup || failures.HitAny([failure], backup.Route)
            let name = failures.NameOf(failure)
            group (Number: failure, circuit.Demand) by (Name: name, IsRisk: failures.IsRisk(failure)) into lost
            orderby lost.Key.IsRisk, lost.Min(each => each.Number)
            select new Loss(lost.Key.Name, lost.Key.IsRisk, [.. OncePerDemand(lost.Select(each => each.Demand))]);
        return [.. losses.OrderByDescending(loss => loss.Gbps ?? loss.Lightpaths)];
    }

    /// <summary>
    /// The parts of a split demand run together, and all count. Of a booking's spells, only one can be hit.
    /// </summary>
    private static IEnumerable<Demand> OncePerDemand(IEnumerable<Demand> lost) =>
        from demand in lost
        group demand by demand.Id into parts
        let first = parts.OrderByDescending(part => part.IsProtected).First()
        from part in parts
        where part.Window == first.Window
        select part;
}
