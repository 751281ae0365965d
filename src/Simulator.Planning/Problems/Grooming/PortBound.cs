using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A lower bound on the cost of ports. Each node must add and drop its own lightpaths, in whole bands, and pass them to its links.
/// All nodes' line ports together are at least all links' bands, which hold at least the channels that any routing needs.
/// </summary>
internal static class PortBound
{
    /// <summary>For the problem's demands, offline.</summary>
    public static double Of(Problem problem, SearchControl control)
    {
        var (network, options, demands) = (problem.Network, problem.Options, problem.Demands);
        var (hasBands, size) = (problem.Fixed.Bands is not null, problem.Fixed.Bands?.BandSize ?? 1);
        var clients = TerminalPeaks.Of(demands);
        var dedicated = demands.Where(demand => demand.Protection == Protection.Dedicated);
        var doubled = TerminalPeaks.Of(demands.Concat(dedicated));
        int[] ends = [.. network.Nodes.Select(node => BandGroup.BandsFor(doubled.At(node.Id), size))];
        NodePorts[] least =
        [
            .. network.Nodes.Zip(ends, (node, own) =>
                hasBands
                    ? NodePorts.Banded(node.Id, clients.At(node.Id), own, own, size)
                    : NodePorts.Plain(node.Id, clients.At(node.Id), own)),
        ];

        // In a band a backup may take the place of a working way at another time, so channels that count the two apart are no bound.
        var counted = hasBands ? demands.Where(demand => !demand.IsProtected) : demands;
        var routed = new Solution([.. counted.Select(demand => problem.OptionsOf(demand)[0].For(demand))], []);
        var channels = RouteSearch.For(problem.CarriedBy(routed)).FindBound(control);
        var (further, price) =
            (Math.Max(0, (channels + size - 1) / size - ends.Sum()), hasBands ? options.BandPrice : options.WavelengthPrice);
        return least.Sum(node => node.Cost(options)) + Cheapest(further, price, [.. least.Select(node => node.Band ?? node.Wavelength)]);
    }

    /// <summary>Further ports are cheapest all in the largest switch if their price falls, or else each in the smallest.</summary>
    private static double Cheapest(long further, SwitchCost price, int[] sizes)
    {
        if (further == 0 || price.Exponent <= 1)
            return further == 0 ? 0 : price.Of(sizes.Max() + further) - price.Of(sizes.Max());
        var (smallest, cost) = (new PriorityQueue<int, int>(sizes.Select(size => (size, size))), 0.0);
        for (; further > 0; further--)
        {
            var size = smallest.Dequeue();
            cost += price.Next(size);
            smallest.Enqueue(size + 1, size + 1);
        }
        return cost * (1 - 1e-12); // It is summed in another order than the cost is.
    }
}
