namespace Simulator.Model;

/// <summary>
/// The part of the <see cref="Audit"/> for the terms that choose a working route. A daemon's circuit may have left them
/// for its backup, so they are checked apart from what every circuit must keep to.
/// </summary>
internal static class SteeringAudit
{
    /// <summary>A sentence for each such term that the circuits break.</summary>
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits)
    {
        var astray =
            from circuit in circuits
            where !network.Passes(circuit.Working.Route, circuit.Demand.Via)
            let nodes = Names.List(circuit.Demand.Via.Select(node => $"'{node}'"))
            select $"Demand '{circuit.Demand.Id}': its route does not pass {nodes}, in that order.";
        return astray.Concat(Entangled(network, circuits));
    }

    private static IEnumerable<string> Entangled(Network network, IReadOnlyList<Circuit> circuits)
    {
        if (circuits.All(circuit => circuit.Demand.DiverseFrom.IsEmpty))
            return [];

        var byId = circuits.ToLookup(circuit => circuit.Demand.Id);
        return
            from circuit in circuits
            from partner in circuit.Demand.DiverseFrom
            where byId[partner].Any(other => network.Failures.HitBoth(circuit.Working.Route, other.Working.Route))
            select $"Demand '{circuit.Demand.Id}': its route shares a span or a risk with that of '{partner}'.";
    }
}
