namespace Simulator.Planning.Paths;

/// <summary>What one demand's routes must keep to, for a search that finds routes of its own.</summary>
/// <param name="Banned">The spans that it avoids, or that are down in its window.</param>
internal readonly record struct RouteLimits(SpanSet Banned, LengthLimit Length)
{
    /// <summary>Whether a route that has come so far by the head of a link may still turn out usable.</summary>
    public bool Allow(Link link, double km) => Length.Allows(km) && !Banned.Contains(link);

    public bool Allow(Network network, Route route) => Length.Allows(network, route) && !Banned.Cuts(route);
}
