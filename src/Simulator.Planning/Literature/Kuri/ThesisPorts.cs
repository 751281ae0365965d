using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Grooming;

namespace Simulator.Planning.Literature;

/// <summary>
/// The switches' ports under the settings of <see cref="ThesisCount"/> (§7.3), as demands come onto subpaths and leave
/// them. Each subpath has one group. The thesis grooms no backups, so here one counts as a further working route.
/// </summary>
internal sealed class ThesisPorts
{
    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly BandRows rows;

    /// <summary>Null without bands.</summary>
    private readonly int? bandSize;

    /// <summary>It counts lightpaths: those of a node's clients, and those that ride a group.</summary>
    private readonly OverlapMatrix ofDemands;

    /// <summary>
    /// It counts what lies on the <see cref="rows"/>: groups, or without bands the demands themselves.
    /// </summary>
    private readonly OverlapMatrix ofRows;

    private readonly RankedLoad[] loads;
    private readonly int[] clients;
    private readonly int[][] sums;

    /// <summary>For each row. Null from when it changes until it is next asked for.</summary>
    private readonly int?[] counts;

    /// <summary>By the index of their subpath.</summary>
    private readonly Dictionary<int, Group> groups = [];

    /// <param name="circuits">Their places in this list are their demands' ranks.</param>
    /// <param name="subpathOn">For a route, and whether it is duplex.</param>
    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public ThesisPorts(
        Network network,
        PlanningOptions options,
        IReadOnlyList<Circuit> circuits,
        Func<Route, bool, Subpath> subpathOn,
        Deadline deadline)
    {
        this.network = network;
        this.options = options;
        rows = new BandRows(network.LinkCount, network.Nodes.Length);
        bandSize = options.Grooms(network) ? network.BandSize : null;

        Demand[] demands = [.. circuits.Select(circuit => circuit.Demand)];
        Window[] windows = [.. demands.Select(demand => demand.Window)];
        ofDemands = ThesisCount.IsByThetaBeta(options)
            ? OverlapMatrix.ThetaBeta(windows)
            : OverlapMatrix.OfSetUps(windows);
        ofRows = bandSize is not null && ThesisCount.HasLastingGroups(options) ? ofDemands.Timeless() : ofDemands;
        loads = [.. demands.Select((demand, rank) => ofDemands.LoadOf(rank, demand.Lightpaths))];
        clients = ClientsOf(demands);
        sums = [.. Enumerable.Range(0, rows.Count).Select(_ => new int[ofRows.Rows])];
        counts = new int?[rows.Count];

        var bySubpath =
            from each in circuits.Index()
            from route in each.Item.Ways.SelectMany(GroupRoutesOf)
            group loads[each.Index] by subpathOn(route, each.Item.Demand.Duplex);
        foreach (var riders in deadline.Watch(bySubpath))
            Fill(riders.Key, riders);
    }

    public double Cost
    {
        get
        {
            var cost = 0.0;
            for (var node = 0; node < rows.Nodes; node++)
                cost += At(node).Cost(options);
            return cost;
        }
    }

    /// <summary>The ports of a whole plan.</summary>
    public static ThesisPorts Of(Network network, PlanningOptions options, IReadOnlyList<Circuit> circuits)
    {
        var rows = new BandRows(network.LinkCount, network.Nodes.Length);
        var subpaths = new SubpathTable(network, rows, options.Grooms(network));
        return new ThesisPorts(network, options, circuits, subpaths.On, Deadline.Never);
    }

    /// <summary>The wavelength ports of a node's own lightpaths.</summary>
    public int ClientsAt(int node) => clients[node];

    public NodePorts At(int node)
    {
        var leaving = 0;
        var arriving = 0;
        foreach (var link in network.Exits(node))
        {
            leaving += CountOf(link.Index);
            arriving += CountOf(link.Reverse.Index);
        }

        var id = network.Nodes[node].Id;
        var line = Math.Max(leaving, arriving);
        if (bandSize is not { } size)
            return NodePorts.Plain(id, clients[node], line);
        var ends = Math.Max(CountOf(rows.AddedAt(node)), CountOf(rows.DroppedAt(node)));
        return NodePorts.Banded(id, clients[node], line, ends, size);
    }

    /// <param name="sign">1 as the demand comes onto the subpath, and −1 as it leaves.</param>
    public void Change(int rank, Subpath subpath, int sign)
    {
        if (bandSize is not { } size)
        {
            Shift(subpath, loads[rank], sign);
            return;
        }

        var group = GroupOn(subpath);
        if (sign > 0)
            group.Riders.Add(loads[rank]);
        else
            group.Riders.Remove(loads[rank]);
        Resize(subpath, group, size);
    }

    /// <summary>Puts all its riders on a subpath at once, since sizing a group takes a pass for each rider.</summary>
    private void Fill(Subpath subpath, IEnumerable<RankedLoad> riders)
    {
        if (bandSize is not { } size)
        {
            foreach (var rider in riders)
                Shift(subpath, rider, sign: 1);
            return;
        }

        var group = GroupOn(subpath);
        group.Riders.AddRange(riders);
        Resize(subpath, group, size);
    }

    private void Resize(Subpath subpath, Group group, int size)
    {
        Shift(subpath, group.Bands, sign: -1);
        group.Bands = BandsOf(CollectionsMarshal.AsSpan(group.Riders), size);
        Shift(subpath, group.Bands, sign: 1);
    }

    private IEnumerable<Route> GroupRoutesOf(Way way) =>
        bandSize is null ? [way.Route] : way.Legs.Select(leg => leg.Route);

    private Group GroupOn(Subpath subpath)
    {
        if (!groups.TryGetValue(subpath.Index, out var group))
        {
            group = new Group();
            groups.Add(subpath.Index, group);
        }
        return group;
    }

    /// <summary>A group's load in bands, from its first set-up to its last tear-down.</summary>
    private RankedLoad BandsOf(ReadOnlySpan<RankedLoad> riders, int size)
    {
        if (riders.IsEmpty)
            return default;
        var all = riders[0];
        foreach (var rider in riders)
            all = all.Spanning(rider);
        var lightpaths = riders.Length == 1 ? all.Size : ofDemands.Count(riders);
        return all with { Size = BandGroup.BandsFor(lightpaths, size) };
    }

    private void Shift(Subpath subpath, RankedLoad load, int sign)
    {
        if (load.Size == 0)
            return;
        foreach (var row in subpath.Rows)
        {
            ofRows.Add(sums[row], load, sign);
            counts[row] = null;
        }
    }

    private int CountOf(int row) => counts[row] ??= Highest.Of(sums[row]);

    /// <summary>For each node, the larger of Kuri's D* and E*. A duplex demand counts both ways.</summary>
    private int[] ClientsOf(Demand[] demands)
    {
        var flows = new List<(string From, string To, RankedLoad Load)>();
        foreach (var (demand, load) in demands.Zip(loads))
        {
            flows.Add((demand.Source, demand.Destination, load));
            if (demand.Duplex)
                flows.Add((demand.Destination, demand.Source, load));
        }

        var added = flows.ToLookup(flow => flow.From, flow => flow.Load);
        var dropped = flows.ToLookup(flow => flow.To, flow => flow.Load);
        return [.. network.Nodes.Select(node => Math.Max(CountAt(added, node), CountAt(dropped, node)))];

        int CountAt(ILookup<string, RankedLoad> byNode, Node node) => ofDemands.Count([.. byNode[node.Id]]);
    }

    private sealed class Group
    {
        public List<RankedLoad> Riders { get; } = [];

        public RankedLoad Bands { get; set; }
    }
}
