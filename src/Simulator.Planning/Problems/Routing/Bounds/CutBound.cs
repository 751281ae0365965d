using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A weak bound that holds on any routes at all: every circuit leaves its source and enters its destination by some
/// link.
/// </summary>
internal static class CutBound
{
    public static long Of(Problem problem, LoadGoal goal)
    {
        var claims = problem.ShortestClaims();
        var atSources = AtNodes(problem.Network, claims, demand => demand.Source, demand => demand.Destination);
        var atDestinations = AtNodes(problem.Network, claims, demand => demand.Destination, demand => demand.Source);
        if (!goal.IsCongestion)
            return Math.Max(atSources.Sum(cut => (long)cut.Channels), atDestinations.Sum(cut => (long)cut.Channels));

        var evenlySpread = atSources.Concat(atDestinations).Select(cut => (cut.Channels + cut.Links - 1) / cut.Links);
        return evenlySpread.Concat(claims.Select(claim => claim.Width)).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// The cut round each node that is one end of some demands. A duplex demand has that end at both its nodes.
    /// </summary>
    private static NodeCut[] AtNodes(
        Network network,
        Claim[] claims,
        Func<Demand, string> end,
        Func<Demand, string> otherEnd)
    {
        var forwards = claims.Select(claim => (Node: end(claim.Demand), Claim: claim));
        var duplex = claims.Where(claim => claim.IsDuplex);
        var backwards = duplex.Select(claim => (Node: otherEnd(claim.Demand), Claim: claim));
        var byNode = forwards.Concat(backwards).GroupBy(each => each.Node, each => each.Claim);
        return [.. byNode.Select(here => new NodeCut(network.Exits(network.IndexOf(here.Key)).Length, PeakOf(here)))];
    }

    private static int PeakOf(IEnumerable<Claim> claims)
    {
        var loads = claims.Select(claim => (claim.Window, claim.Width * RoutesAlwaysInUse(claim.Demand)));
        return new Crests([.. loads]).HighestLoad;
    }

    private static int RoutesAlwaysInUse(Demand demand) => demand.Protection == Protection.Dedicated ? 2 : 1;

    /// <summary>A node's links in one direction, and the channels that they need together.</summary>
    private readonly record struct NodeCut(int Links, int Channels);
}
