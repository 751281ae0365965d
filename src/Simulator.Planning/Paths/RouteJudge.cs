namespace Simulator.Planning.Paths;

/// <summary>All that decides which routes a demand's carriers can follow.</summary>
/// <param name="Mode">Null if it may take any.</param>
internal readonly record struct Signal(string? Mode, bool IsDuplex)
{
    /// <summary>Null without modes.</summary>
    public static Signal? Of(Demand demand) => demand.Gbps is null ? null : new Signal(demand.Mode, demand.Duplex);
}

/// <summary>
/// The one judge of whether a demand may use a route: by its terms, the reach and the outages. Free channels play no
/// part here.
/// </summary>
internal sealed class RouteJudge(Network network, PlanningOptions options)
{
    public RouteLimits LimitsOf(Demand demand, Outages outages)
    {
        var banned = SpanSet.Empty.With(outages.During(demand.Window));
        if (!demand.Avoid.IsEmpty)
            banned = banned.With(demand.Avoid.SelectMany(SpansNamed));
        return new RouteLimits(banned, LengthLimit.Of(demand, options));
    }

    /// <summary>Whether a route of this network, however and whenever it was found, may carry a demand.</summary>
    public bool IsUsable(Demand demand, Route route, Outages outages) =>
        network.Capacity(route) > 0
        && !outages.Cut(route, demand.Window)
        && LimitsOf(demand, Outages.None).Allow(network, route)
        && IsInReach(route, Signal.Of(demand));

    /// <summary>Whether some mode carries over a route, cut at regenerators if need be.</summary>
    public bool IsInReach(Route route, Signal? signal) =>
        signal is not var (mode, isDuplex) || network.Reach.Serves(route, mode, isDuplex);

    public bool IsUsable(Demand demand, RouteOption option, Outages outages) =>
        IsUsable(demand, option.Working, outages)
        && (option.Backup is null || IsUsable(demand, option.Backup, outages));

    /// <summary>Whether a working route is the one that a demand states, and passes the nodes that it names.</summary>
    public bool IsSteeredTo(Demand demand, Route working) =>
        (demand.Route.IsEmpty || demand.Route.SequenceEqual(network.SpanIds(working)))
        && network.Passes(working, demand.Via)
        && demand.Via.All(network.HasNode);

    /// <summary>The spans that a failure which cuts a route may also take down. One may come more than once.</summary>
    public IEnumerable<int> SpansFailingWith(Route route) =>
        network.Failures.Hitting(route).SelectMany(network.Failures.SpansHitBy);

    public bool AreDisjoint(Route working, Route backup) => !SpanSet.Empty.With(SpansSharedWith(working)).Cuts(backup);

    /// <summary>The spans that a backup must keep off. One may come more than once.</summary>
    public IEnumerable<int> SpansSharedWith(Route working)
    {
        var failingWithIt = SpansFailingWith(working);
        if (options.Disjoint != Disjointness.Node)
            return failingWithIt;

        var innerNodes = working.Links.Skip(1).Select(network.Tail);
        return failingWithIt.Concat(innerNodes.SelectMany(SpansAt));
    }

    /// <summary>An id may name a node, a span or both.</summary>
    private IEnumerable<int> SpansNamed(string id)
    {
        var atNode = network.HasNode(id) ? SpansAt(network.IndexOf(id)) : [];
        return network.SpanNumberOf(id) is { } span ? atNode.Append(span) : atNode;
    }

    private IEnumerable<int> SpansAt(int node) => network.Exits(node).Select(link => link.SpanNumber);
}
