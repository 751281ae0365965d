using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A problem for <c>ports</c> in numbers. It never changes, so chains and integer programs share it. Time is cut down to its crests, as
/// in <see cref="Costs.Crests"/>. A <b>track</b> is a load in bands at each crest: first one for each link, and then for each node
/// one of what it adds and one of what it drops. Without bands, a band is one lightpath, and a circuit a group of its own.
/// </summary>
internal sealed class GroomingModel
{
    /// <summary>Past this many cells, neighbouring crests are merged. Demands then seem to overlap a little more than they do.</summary>
    private const int MostCells = 6_000_000;

    private readonly Dictionary<(Route, bool), Lane> lanes = [];
    private readonly Dictionary<(Route, bool), Course> courses = [];
    private readonly Instant[] crests;
    private readonly int stride;

    public GroomingModel(Problem problem)
    {
        (Problem, Network) = (problem, problem.Network);
        var (book, held) = (problem.Fixed.Bands, problem.Fixed.Circuits.ToArray());
        (HasBands, BandSize) = (book is not null, book?.BandSize ?? 1);
        var costs = (PortCosts)problem.Costs;
        var booked = book?.Starting.SelectMany(each => each) ?? [];
        BookedGroup[] groups = [.. booked.Where(group => !group.Shape.IsEmpty && problem.Network.Capacity(group.Route) > 0)];

        Demand[] all = [.. problem.Demands, .. held.Select(circuit => circuit.Demand)];
        crests = CrestsOf([.. all.Select(demand => demand.Window), .. groups.Select(group => group.Shape.Window)]);
        stride = (int)((long)Tracks * crests.Length / MostCells) + 1;
        Crests = (crests.Length + stride - 1) / stride;

        Passengers = PassengersOf(problem);
        Anchors = HasBands ? [.. groups.Select(AnchorOf)] : [.. held.SelectMany(AnchorsOf)];
        var clients = TerminalPeaks.Of(all);
        Clients = [.. Network.Nodes.Select(node => Math.Max(clients.At(node.Id), costs.ClientsAt(problem.Fixed, node.Id)))];

        Link[] links = [.. Enumerable.Range(0, Network.LinkCount).Select(index => new Link(index))];
        Capacities =
        [
            .. links.Select(link => book?.Capacity(link) ?? Network.Capacity(link)),
            .. Enumerable.Repeat(int.MaxValue, Tracks - links.Length),
        ];
        Floors =
        [
            .. links.Select(
                link => book is null ? costs.Channels(problem.Fixed, link) : costs.BandsOn(book, link)),
            .. Network.Nodes.SelectMany(node => Enumerable.Repeat(book is null ? 0 : costs.BandsAt(book, node.Id), 2)),
        ];
        IsExact = HasBands || !all.Any(demand => demand.IsProtected);
    }

    public Problem Problem { get; }

    public Network Network { get; }

    public bool HasBands { get; }

    public int BandSize { get; }

    /// <summary>False for backups without bands. Their channels are counted apart, and may be shared, and a track knows neither.</summary>
    public bool IsExact { get; }

    public bool IsCoarse => stride > 1;

    public int Crests { get; }

    public int Tracks => Network.LinkCount + 2 * Network.Nodes.Length;

    public int Lanes => lanes.Count;

    /// <summary>In order of set-up.</summary>
    public Passenger[] Passengers { get; }

    public Anchor[] Anchors { get; }

    /// <summary>For each node, the wavelength ports of its own lightpaths, which no choice changes.</summary>
    public int[] Clients { get; }

    /// <summary>For each track.</summary>
    public int[] Capacities { get; }

    /// <summary>For each track, the peak that is paid for already.</summary>
    public int[] Floors { get; }

    /// <summary>A gauge is what has a peak: a link's track, or a node's two together.</summary>
    public int GaugeOf(int track) => track < Network.LinkCount ? track : (Network.LinkCount + track) / 2;

    public Lane LaneOf(Route route, bool duplex = false)
    {
        if (lanes.TryGetValue((route, duplex), out var known))
            return known;
        var (from, to) = (Network.Tail(route.Links[0]), Network.Head(route.Links[^1]));
        int[] ends = HasBands ? [Network.LinkCount + 2 * from, Network.LinkCount + 2 * to + 1] : [];
        return lanes[(route, duplex)] = new Lane(lanes.Count, route, [.. ends, .. route.Fibres(duplex).Select(link => link.Index)]);
    }

    /// <summary>The set-ups after which the next thing to happen is a tear-down.</summary>
    private static Instant[] CrestsOf(Window[] windows)
    {
        (Instant Time, bool Starts)[] steps =
            [.. windows.Select(window => (window.Start, true)), .. windows.Select(window => (window.End, false))];
        Array.Sort(steps);
        return [.. steps.Zip(steps.Skip(1)).Where(pair => pair.First.Starts && !pair.Second.Starts).Select(pair => pair.First.Time)];
    }

    private Run RunOf(Window window)
    {
        var (first, end) = (Before(window.Start) / stride, (Before(window.End) + stride - 1) / stride);
        return new Run(first, end - first);

        int Before(Instant instant) => Array.BinarySearch(crests, instant) is var place && place < 0 ? ~place : place;
    }

    private Passenger[] PassengersOf(Problem problem)
    {
        var (options, known) =
            (RouteSearch.OptionsOf(problem), new Dictionary<(ImmutableArray<RouteOption>, bool, Protection?), Itinerary[]>());
        return [.. problem.Demands.Index().OrderBy(each => each.Item.Window.Start).Select(each =>
        {
            var (demand, key) = (each.Item, (options[each.Index], each.Item.Duplex, each.Item.Protection));
            if (!known.TryGetValue(key, out var itineraries))
                known[key] = itineraries = [.. options[each.Index].Select(option => ItineraryOf(demand, option))];
            return new Passenger(demand, each.Index, RunOf(demand.Window), itineraries);
        })];
    }

    private Itinerary ItineraryOf(Demand demand, RouteOption option) => new(
        CourseOf(option.Working, demand.Duplex),
        option.Backup is null ? null : CourseOf(option.Backup, demand.Duplex),
        Scenarios.OfBackup(Network, demand, option.Working).CalledOnBy);

    private Course CourseOf(Route route, bool duplex)
    {
        if (courses.TryGetValue((route, duplex), out var known))
            return known;
        var cuts =
            from start in Enumerable.Range(0, route.Hops)
            from end in Enumerable.Range(1, route.Hops)
            select start < end && (HasBands || end - start == route.Hops) ? LaneOf(new Route(route.Links[start..end]), duplex) : null;
        return courses[(route, duplex)] = new Course(route, [.. cuts]);
    }

    private Anchor AnchorOf(BookedGroup group) => new(
        group.Id,
        LaneOf(group.Route),
        Extent.Of(RunOf(group.Shape.Window), group.Shape.Bands),
        [.. group.Riders.All.Select(rider => new Seat(-1, RunOf(rider.Window), rider.Width, rider.Scenarios.CalledOnBy))],
        group.GrowsUntil);

    private IEnumerable<Anchor> AnchorsOf(Circuit circuit) => new[] { circuit.Working, circuit.Backup }.OfType<Way>().Select(way =>
        new Anchor(
            "", LaneOf(way.Route, circuit.Demand.Duplex), Extent.Of(RunOf(circuit.Demand.Window), circuit.Demand.Lightpaths), [], default));
}
