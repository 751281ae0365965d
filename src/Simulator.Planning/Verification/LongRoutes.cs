using Simulator.Planning.Paths;
using Simulator.Planning.Search;
using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>
/// The routes of an offline plan that are longer than its options or its demands allow, or take
/// more slots than they need.
/// </summary>
internal sealed class LongRoutes(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options)
{
    private readonly RouteFinder routes = new(network, options);
    private readonly Partners partners = new(circuits.Select(circuit => circuit.Demand));
    private readonly ILookup<string, Route> workingRoutes =
        circuits.ToLookup(circuit => circuit.Demand.Id, circuit => circuit.Working.Route);

    public IEnumerable<string> Faults() =>
        from circuit in circuits
        where DemandRules.Refuse(network, circuit.Demand) is null
        from fault in Faults(circuit)
        select $"Demand '{circuit.Demand.Id}': {fault}.";

    private IEnumerable<string> Faults(Circuit circuit)
    {
        var (demand, working, backup) = circuit;
        if (options.Paths is not (null or PlanningOptions.AllPaths) && IsUnlisted(circuit))
            yield return $"its route is not among the {options.Paths} shortest";

        if (network.HasModes && SegmentAudit.Waste(network, demand, working) is { } waste)
            yield return $"its route {waste}";

        if (network.HasModes && backup is not null && SegmentAudit.Waste(network, demand, backup) is { } ofBackup)
            yield return $"its backup {ofBackup}";

        var stretch = options.StretchOf(demand);
        if (!double.IsFinite(stretch))
            yield break;

        ImmutableArray<Route> apartFrom = [.. partners[demand.Id].SelectMany(id => workingRoutes[id])];
        var alone = demand with { Protection = Protection.None, Route = [] };
        var shortest = routes.OptionsFor(alone, Outages.None, count: 1, apartFrom).Select(option => option.Working);
        if (IsStretched(working.Route, shortest, stretch))
            yield return Invariant($"its route is more than {stretch:0.###} times as long as the shortest");
        if (backup is null)
            yield break;
        if (IsStretched(backup.Route, routes.BackupsFor(demand, working.Route, Outages.None), stretch))
            yield return Invariant($"its backup is more than {stretch:0.###} times as long as the shortest");
    }

    private bool IsStretched(Route route, IEnumerable<Route> shortestFirst, double stretch) =>
        shortestFirst.FirstOrDefault() is { } nearest
        && !new LengthLimit(stretch * network.Km(nearest)).Allows(network, route);

    /// <summary>
    /// Any route as short as the last listed will do, since tools break ties differently. A demand may go further to
    /// keep apart from another, and so may a protected one none of whose listed routes has a backup.
    /// </summary>
    private bool IsUnlisted(Circuit circuit)
    {
        var demand = circuit.Demand;
        if (partners.Has(demand))
            return false;

        var listed = routes.OptionsFor(demand with { Protection = Protection.None }, Outages.None);
        if (listed.IsEmpty || new LengthLimit(network.Km(listed[^1].Working)).Allows(network, circuit.Working.Route))
            return false;
        return !demand.IsProtected
            || listed.Any(option => routes.BackupsFor(demand, option.Working, Outages.None).Any());
    }
}
