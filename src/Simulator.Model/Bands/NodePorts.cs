namespace Simulator.Model;

/// <summary>The size of a node's switches. A switch has as many ports in as out, so each pair of counts takes its larger side.</summary>
/// <param name="Band">Absent without bands.</param>
public sealed record NodePorts(string Node, int Wavelength, int? Band)
{
    /// <summary>The ports at each node of a network, computed from scratch.</summary>
    public static IReadOnlyList<NodePorts> OfAll(Network network, Solution solution, PlanningOptions options)
    {
        network = options.Apply(network);
        var clients = new Ends(solution.Circuits.Select(circuit => circuit.Demand).SelectMany(Directions));
        if (!options.Grooms(network))
        {
            var channels = Array.ConvertAll(LinkLoad.OfAll(network, solution.Circuits), load => load.Working + load.Spare);
            return
            [
                .. network.Nodes.Select(node => Plain(node.Id, clients.At(node.Id), Line(network, node.Id, link => channels[link.Index]))),
            ];
        }

        var groups = solution.BandGroups ?? BandGroup.Under(network, solution.Circuits);
        var bands = BandsOnLinks(network, groups);
        var ends =
            new Ends(groups.Select(each => (network.From(each.Route.Links[0]), network.To(each.Route.Links[^1]), each.Window, each.Bands)));
        return
        [
            .. network.Nodes.Select(node =>
                Banded(node.Id, clients.At(node.Id), Line(network, node.Id, link => bands[link.Index]),
                    ends.At(node.Id), network.BandSize!.Value)),
        ];
    }

    /// <summary>What the node's switches cost at the options' prices.</summary>
    public double Cost(PlanningOptions options) =>
        options.WavelengthPrice.Of(Wavelength) + (Band is { } ports ? options.BandPrice.Of(ports) : 0);

    internal static NodePorts Plain(string node, int clients, int line) => new(node, clients + line, null);

    /// <param name="ends">The bands that the node adds or drops. Each takes one band port, and a band's worth of wavelength ports.</param>
    internal static NodePorts Banded(string node, int clients, int line, int ends, int bandSize) =>
        new(node, clients + bandSize * ends, line + ends);

    /// <summary>The larger of what a node's links need on the way out and on the way in.</summary>
    internal static int Line(Network network, string node, Func<Link, int> need)
    {
        var (leaving, arriving) = (0, 0);
        foreach (var link in network.Exits(network.IndexOf(node)))
            (leaving, arriving) = (leaving + need(link), arriving + need(link.Reverse));
        return Math.Max(leaving, arriving);
    }

    /// <summary>The peak of the groups over each link, by its index.</summary>
    internal static int[] BandsOnLinks(Network network, IEnumerable<BandGroup> groups)
    {
        var over = groups.SelectMany(group => group.Route.Links, (group, link) => (link.Index, Load: (group.Window, group.Bands)))
            .ToLookup(use => use.Index, use => use.Load);
        return [.. Enumerable.Range(0, network.LinkCount).Select(link => Peak.Of(over[link]))];
    }

    internal static (string From, string To, Window Window, int Size)[] Directions(Demand demand)
    {
        var (_, from, to, size, window) = demand;
        return demand.Duplex ? [(from, to, window, size), (to, from, window, size)] : [(from, to, window, size)];
    }

    /// <summary>The larger of the peaks that start and that end at each node.</summary>
    internal sealed class Ends(IEnumerable<(string From, string To, Window Window, int Size)> loads)
    {
        private readonly ILookup<string, (Window, int)> added = loads.ToLookup(load => load.From, load => (load.Window, load.Size));
        private readonly ILookup<string, (Window, int)> dropped = loads.ToLookup(load => load.To, load => (load.Window, load.Size));

        public int At(string node) => Math.Max(Peak.Of(added[node]), Peak.Of(dropped[node]));
    }
}
