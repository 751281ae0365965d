namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A weak bound that holds on any routes at all: every lightpath leaves its source and enters its destination by some link.
/// </summary>
internal static class CutBound
{
    public static long Of(Network network, IReadOnlyList<Demand> demands, Objective objective)
    {
        var back = demands.Where(demand => demand.Duplex)
            .Select(demand => demand with { Source = demand.Destination, Destination = demand.Source });
        Demand[] oneWay = [.. demands, .. back];
        return Math.Max(AtEnds(demand => demand.Source), AtEnds(demand => demand.Destination));

        long AtEnds(Func<Demand, string> end)
        {
            var needs = oneWay.GroupBy(end, (node, at) => (Links: network.Exits(network.IndexOf(node)).Length, Channels: Channels(at)));
            var evenlySpread = needs.Select(need => (need.Channels + need.Links - 1) / need.Links);
            return objective == Objective.Congestion
                ? evenlySpread.Concat(demands.Select(demand => demand.Lightpaths)).DefaultIfEmpty().Max()
                : needs.Sum(need => (long)need.Channels);
        }
    }

    private static int Channels(IEnumerable<Demand> demands) =>
        Peak.Of(demands.Select(demand => (demand.Window, demand.Lightpaths * (demand.Protection == Protection.Dedicated ? 2 : 1))));
}
