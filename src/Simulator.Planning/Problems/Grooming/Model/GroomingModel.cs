using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A problem for <c>ports</c> in numbers. It never changes, so chains and integer programs share it. Time is cut down
/// to its crests. Without bands, a band is one channel, and each way is a group of its own.
/// </summary>
internal sealed class GroomingModel
{
    /// <summary>
    /// Past this many cells, neighbouring crests are merged. Demands then seem to overlap a little more.
    /// </summary>
    private const int MostCells = 6_000_000;

    private readonly SubpathTable subpaths;
    private readonly Dictionary<(Route Route, bool IsDuplex), SplitRoute> splitRoutes = [];
    private readonly Crests crests;

    /// <summary>The time that is priced, or in which a demand runs. Nothing that is held outside it matters.</summary>
    private readonly Window horizon;

    /// <summary>The number of crests that are merged into one.</summary>
    private readonly int stride;

    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public GroomingModel(Problem problem, Deadline? deadline = null)
    {
        Deadline = deadline ?? Deadline.Never;
        Deadline.ThrowIfPassed();
        var bands = problem.Fixed.Bands;
        horizon = problem.Demands.Aggregate(problem.Costs.Scope, (all, demand) => all.Spanning(demand.Window));
        Problem = problem;
        Network = problem.Network;
        HasBands = bands is not null;
        BandSize = bands?.BandSize ?? 1;
        Rows = new BandRows(Network.LinkCount, Network.Nodes.Length);
        subpaths = new SubpathTable(Network, Rows, HasBands);

        Held = [.. problem.Fixed.Circuits.Where(circuit => circuit.Demand.Window.Overlaps(horizon))];
        BookedGroup[] booked = bands is null ? [] : [.. bands.Starting.SelectMany(groups => groups).Where(IsInUse)];
        Demand[] all = [.. problem.Demands, .. Held.Select(circuit => circuit.Demand)];
        crests = Crests.Of(all.Select(demand => demand.Window).Concat(booked.Select(group => group.Shape.Window)));
        stride = (int)((long)Rows.Count * crests.All.Count / MostCells) + 1;
        CrestCount = MergedUpTo(crests.All.Count);

        Demands = DemandsOf(problem);
        FixedGroups = HasBands ? [.. booked.Select(FixedGroupOf)] : [.. Held.SelectMany(FixedGroupsOf)];
        CountsExactly = HasBands || !all.Any(demand => demand.IsProtected);

        var costs = (PortCosts)problem.Costs;
        var clients = TerminalPeaks.Of(all);
        Clients = [.. Network.Nodes.Select(ClientsAt)];
        Floors = FloorsOf(costs, problem.Fixed);

        var ofLinks = Network.Links.Select(link => bands?.Capacity(link) ?? Network.Usable(link));
        Capacities = [.. ofLinks, .. Enumerable.Repeat(int.MaxValue, Rows.Count - Rows.Links)];

        int ClientsAt(Node node) => Math.Max(clients.At(node.Id), costs.ClientsAt(problem.Fixed, node.Id));
    }

    public Problem Problem { get; }

    /// <summary>When it passes, the building of a search's state is given up.</summary>
    public Deadline Deadline { get; }

    public Network Network { get; }

    public bool HasBands { get; }

    public int BandSize { get; }

    /// <summary>
    /// False for backups without bands: a row cannot count their channels apart, or let them be shared.
    /// </summary>
    public bool CountsExactly { get; }

    /// <summary>Whether crests have been merged.</summary>
    public bool IsCoarse => stride > 1;

    public int CrestCount { get; }

    public BandRows Rows { get; }

    public int SubpathCount => subpaths.Count;

    /// <summary>In order of set-up.</summary>
    public GroomedDemand[] Demands { get; }

    /// <summary>The circuits that cannot move.</summary>
    public Circuit[] Held { get; }

    public FixedGroup[] FixedGroups { get; }

    /// <summary>For each node, the wavelength ports of its own lightpaths, which no choice changes.</summary>
    public int[] Clients { get; }

    /// <summary>For each row. <see cref="int.MaxValue"/> is no limit.</summary>
    public int[] Capacities { get; }

    /// <summary>For each peak, what is paid for already.</summary>
    public int[] Floors { get; }

    public int BandsFor(int width) => BandGroup.BandsFor(width, BandSize);

    /// <summary>For a piece of one of the demands' routes.</summary>
    public Subpath SubpathOn(Route route, bool isDuplex) => subpaths.On(route, isDuplex);

    private bool IsInUse(BookedGroup group) =>
        !group.Shape.IsEmpty && group.Shape.Overlaps(horizon) && Network.Capacity(group.Route) > 0;

    private int MergedUpTo(int crest) => (crest + stride - 1) / stride;

    private IndexRange CrestsIn(Window window)
    {
        var run = crests.In(window);
        var first = run.First / stride;
        return new IndexRange(first, MergedUpTo(run.End) - first);
    }

    private int[] FloorsOf(PortCosts costs, Occupancy held)
    {
        if (held.Bands is not { } bands)
            return [.. Network.Links.Select(link => costs.Channels(held, link)), .. new int[Rows.Nodes]];

        var ofLinks = Network.Links.Select(link => costs.BandsOn(bands, link));
        return [.. ofLinks, .. Network.Nodes.Select(node => costs.BandsAt(bands, node.Id))];
    }

    private GroomedDemand[] DemandsOf(Problem problem)
    {
        var listed = problem.AllOptions();
        var known = new Dictionary<(ImmutableArray<RouteOption>, bool, Protection?), GroomingOption[]>();
        var demands = new List<GroomedDemand>();
        foreach (var (place, demand) in problem.Demands.Index().OrderBy(each => each.Item.Window.Start))
        {
            Deadline.ThrowIfPassed();
            var key = (listed[place], demand.Duplex, demand.Protection);
            if (!known.TryGetValue(key, out var options))
            {
                options = [.. listed[place].Select(option => OptionOf(demand, option))];
                known.Add(key, options);
            }

            var claim = Claim.CommonTo(demand, [.. listed[place]]);
            demands.Add(new GroomedDemand(demand, place, claim.Width, claim.Window, CrestsIn(claim.Window), options));
        }
        return [.. demands];
    }

    private GroomingOption OptionOf(Demand demand, RouteOption option) => new(
        Split(option.Working, demand.Duplex),
        option.Backup is null ? null : Split(option.Backup, demand.Duplex),
        Scenarios.OfBackup(Network, demand, option.Working));

    private SplitRoute Split(Route route, bool isDuplex)
    {
        if (!splitRoutes.TryGetValue((route, isDuplex), out var split))
        {
            split = new SplitRoute(route, isDuplex, subpaths);
            splitRoutes.Add((route, isDuplex), split);
        }
        return split;
    }

    private FixedGroup FixedGroupOf(BookedGroup group)
    {
        var extent = GroupExtent.Of(CrestsIn(group.Shape.Window), group.Shape.Bands);
        RiderLoad[] riders = [.. group.Riders.All.Select(LoadOf)];
        return new FixedGroup(group.Id, subpaths.On(group.Route, isDuplex: false), extent, riders, group.GrowsUntil);

        RiderLoad LoadOf(Hold hold) => new(RiderLoad.Immovable, CrestsIn(hold.Window), hold.Width, hold.Scenarios);
    }

    private IEnumerable<FixedGroup> FixedGroupsOf(Circuit circuit) =>
        from claim in RouteOption.Of(circuit).ClaimsOf(Network, circuit.Demand)
        let extent = GroupExtent.Of(CrestsIn(claim.Window), claim.Width)
        let subpath = subpaths.On(claim.Route, claim.IsDuplex)
        select new FixedGroup(Id: null, subpath, extent, Riders: [], GrowsUntil: default);
}
