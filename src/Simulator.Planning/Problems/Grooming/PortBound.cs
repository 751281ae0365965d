using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A lower bound on the cost of ports. Each node must add and drop its own lightpaths, in whole bands, and pass them to
/// its links. All nodes' line ports together are at least all links' bands, which hold the channels that any routing
/// needs.
/// </summary>
internal static class PortBound
{
    /// <summary>The bound is summed in another order than the cost is, and must not pass it by rounding.</summary>
    private const double RoundingMargin = 1e-12;

    /// <summary>For the problem's demands, offline.</summary>
    public static double Of(Problem problem, SearchControl control)
    {
        var hasBands = problem.Fixed.Bands is not null;
        var bandSize = problem.Fixed.Bands?.BandSize ?? 1;
        var nodes = problem.Network.Nodes;

        var clients = TerminalPeaks.Of(problem.Demands);
        var dedicated = problem.Demands.Where(demand => demand.Protection == Protection.Dedicated);
        var withBackups = TerminalPeaks.Of(problem.Demands.Concat(dedicated));
        int[] ends = [.. nodes.Select(node => BandGroup.BandsFor(withBackups.At(node.Id), bandSize))];
        NodePorts[] least = [.. nodes.Zip(ends, LeastPorts)];

        var linePorts = (LeastChannels(problem, hasBands, control) + bandSize - 1) / bandSize;
        var linePrice = hasBands ? problem.Options.BandPrice : problem.Options.WavelengthPrice;
        int[] lineSwitches = [.. least.Select(node => node.Band ?? node.Wavelength)];
        var ofFurtherPorts = LeastPriceOf(linePorts - ends.Sum(), linePrice, lineSwitches);
        return least.Sum(node => node.Cost(problem.Options)) + ofFurtherPorts;

        NodePorts LeastPorts(Node node, int own) => hasBands
            ? NodePorts.Banded(node.Id, clients.At(node.Id), line: own, ends: own, bandSize)
            : NodePorts.Plain(node.Id, clients.At(node.Id), line: own);
    }

    /// <summary>
    /// In a band, a backup may take the place of a working way at another time. Channels count the two apart, so with
    /// bands they are a bound only for the demands that have no backup.
    /// </summary>
    private static long LeastChannels(Problem problem, bool hasBands, SearchControl control)
    {
        var counted = problem.Demands.Where(demand => !hasBands || !demand.IsProtected);
        return RoutingSearch.For(problem.With([.. counted]), control).FindBound(control);
    }

    /// <summary>
    /// Further ports are cheapest all in the largest switch if their price falls, or else each in the smallest.
    /// </summary>
    private static double LeastPriceOf(long further, SwitchCost price, int[] switches)
    {
        if (further <= 0)
            return 0;
        if (price.Exponent <= 1)
            return price.Of(switches.Max() + further) - price.Of(switches.Max());

        var bySize = new PriorityQueue<int, int>(switches.Select(ports => (ports, ports)));
        var cost = 0.0;
        for (var port = 0L; port < further; port++)
        {
            var smallest = bySize.Dequeue();
            cost += price.Next(smallest);
            bySize.Enqueue(smallest + 1, smallest + 1);
        }
        return cost * (1 - RoundingMargin);
    }
}
