using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The demands as flows that may split and change wavelength, seen at a few busy instants. Given any prices on each
/// link at each of those instants, every plan pays at least what each demand's cheapest route costs.
/// </summary>
/// <remarks>Prices are in one array, with each link's instants side by side.</remarks>
internal sealed class FlowRelaxation
{
    // These keep prices finite where the first passes pile everything onto one link.
    private const double SteepestRise = 20;
    private const double Dearest = 1e100;

    // The work of a pass, where adding one price is 1: for each link of a group, and for each flow and each option.
    private const int LinkWorkWithTree = 12;
    private const int LinkWorkWithLists = 2;
    private const long FlowWork = 10;

    private readonly Network network;
    private readonly Deadline deadline;
    private readonly FlowGroup[] groups;
    private readonly Dijkstra<double> tree;

    // By link, for the group in hand.
    private readonly double[] linkPrices;
    private readonly double[] loads;

    /// <param name="deadline">When it passes, a pass is given up.</param>
    public FlowRelaxation(Problem problem, int mostInstants, Deadline? deadline = null)
    {
        this.deadline = deadline ?? Deadline.Never;
        this.deadline.ThrowIfPassed();
        network = problem.Network;
        tree = new Dijkstra<double>(ArcTable.Of(network), double.PositiveInfinity);
        linkPrices = new double[network.LinkCount];
        loads = new double[network.LinkCount];

        var instants = BusyInstants(problem.Demands, mostInstants);
        Instants = instants.Count;
        groups = Group(problem, instants);
        WorkOfPass = 1 + groups.Sum(WorkOf);
    }

    public int Instants { get; }

    public long WorkOfPass { get; }

    /// <summary>Prices that are the same at each of a link's instants.</summary>
    public double[] UniformPrices(Func<Link, double> priceOf) =>
        [.. network.Links.SelectMany(link => Enumerable.Repeat(priceOf(link), Instants))];

    /// <summary>What all demands pay for their cheapest routes, or for being blocked where that is less.</summary>
    /// <param name="blockingPrice">For one unit of a demand's size.</param>
    public double Paid(double[] prices, double blockingPrice)
    {
        var paid = 0.0;
        foreach (var group in deadline.Watch(groups))
        {
            PriceLinks(group.Key, prices);
            foreach (var flow in group.Flows)
                paid += Math.Min(flow.Size * blockingPrice, flow.Width * Cheapest(flow).Price);
        }
        return paid;
    }

    /// <summary>
    /// Sends each demand that is not cheaper to block its cheapest way, and makes that dearer for the next.
    /// </summary>
    /// <param name="rises">For each link, how much one channel raises the logarithm of its price.</param>
    public void Send(double[] prices, double blockingPrice, double[] rises, ref Dice dice)
    {
        dice.Shuffle(groups.AsSpan());
        foreach (var group in deadline.Watch(groups))
        {
            PriceLinks(group.Key, prices);
            Array.Clear(loads);
            foreach (var flow in group.Flows)
            {
                var (price, option) = Cheapest(flow);
                if (flow.Width * price >= flow.Size * blockingPrice)
                    continue;

                if (option is null)
                    LoadTree(group.Key.Source!.Value, flow);
                else
                    LoadOption(option, flow);
            }
            Raise(group.Key, prices, rises);
        }
    }

    /// <summary>Cuts the crests into chunks of equally many, and takes the highest of each.</summary>
    private static SortedTimes BusyInstants(IReadOnlyList<Demand> demands, int most)
    {
        var loads = demands.Select(demand => (demand.Window, demand.Lightpaths));
        var crests = new Crests([.. loads]).All;
        var chunks = crests.Chunk(Math.Max(1, (crests.Count + most - 1) / most));
        return new SortedTimes(chunks.Select(chunk => chunk.MaxBy(crest => crest.Load).At));
    }

    private static FlowGroup[] Group(Problem problem, SortedTimes instants)
    {
        var network = problem.Network;
        var takesAnyRoute = problem.Options.AllowedPaths == PlanningOptions.AllPaths;
        var seen = problem.Demands.Where(demand => instants.CountIn(demand.Window) > 0);
        return [.. seen.GroupBy(KeyOf, FlowOf).Select(flows => new FlowGroup(flows.Key, [.. flows]))];

        SpanSet BannedFor(Demand demand) => problem.Routes.Judge.LimitsOf(demand, problem.Outages).Banned;

        FlowKey KeyOf(Demand demand)
        {
            var window = demand.Window;
            var lit = new IndexRange(instants.CountBefore(window.Start), instants.CountIn(window));
            return takesAnyRoute
                ? new FlowKey(lit, demand.Duplex, network.IndexOf(demand.Source), BannedFor(demand))
                : new FlowKey(lit, demand.Duplex, Source: null, SpanSet.Empty);
        }

        DemandFlow FlowOf(Demand demand) => new(
            network.IndexOf(demand.Destination),
            demand.Size,
            Claim.LeastWidth(demand),
            IsDoubled: demand.Protection == Protection.Dedicated,
            takesAnyRoute ? [] : problem.OptionsOf(demand));
    }

    private long WorkOf(FlowGroup group)
    {
        long perLink = group.Key.Instants.Length + (group.Key.Source is null ? LinkWorkWithLists : LinkWorkWithTree);
        return network.LinkCount * perLink + group.Flows.Sum(flow => FlowWork * (1 + flow.Options.Length));
    }

    private Span<double> PricesOf(double[] prices, int link, IndexRange instants) =>
        prices.AsSpan(link * Instants + instants.First, instants.Length);

    /// <summary>
    /// Prices each link for a group's window, and where any route is allowed finds the cheapest to every node.
    /// </summary>
    private void PriceLinks(FlowKey key, double[] prices)
    {
        Array.Clear(linkPrices);
        for (var link = 0; link < linkPrices.Length; link++)
        {
            var sum = 0.0;
            foreach (var price in PricesOf(prices, link, key.Instants))
                sum += price;
            linkPrices[link] += sum;
            if (key.IsDuplex)
                linkPrices[new Link(link).Reverse.Index] += sum;
        }

        if (key.Source is not { } source)
            return;

        foreach (var span in key.Banned.SpanNumbers)
        {
            var link = Link.Forward(span);
            linkPrices[link.Index] = double.PositiveInfinity;
            linkPrices[link.Reverse.Index] = double.PositiveInfinity;
        }
        tree.Run([source], linkPrices);
    }

    private void Raise(FlowKey key, double[] prices, double[] rises)
    {
        for (var link = 0; link < loads.Length; link++)
        {
            var load = loads[link] + (key.IsDuplex ? loads[new Link(link).Reverse.Index] : 0);
            if (load == 0)
                continue;

            var factor = PortableMath.Exp(Math.Min(SteepestRise, rises[link] * load));
            foreach (ref var price in PricesOf(prices, link, key.Instants))
                price = Math.Min(Dearest, price * factor);
        }
    }

    /// <summary>
    /// The price of one channel on a flow's cheapest routes. There is no option where they are the tree's.
    /// </summary>
    private (double Price, RouteOption? Option) Cheapest(in DemandFlow flow)
    {
        if (flow.Options.IsEmpty)
            return (tree.Distances[flow.Destination] * flow.Routes, null);

        RouteOption? cheapest = null;
        var lowest = double.PositiveInfinity;
        foreach (var option in flow.Options)
        {
            var price = PriceOf(option.Working, option.WorkingSegments);
            if (flow.IsDoubled)
                price += PriceOf(option.Backup!, option.BackupSegments);

            if (price < lowest)
            {
                cheapest = option;
                lowest = price;
            }
        }
        return (lowest, cheapest);
    }

    private double PriceOf(Route route, ImmutableArray<Segment> segments)
    {
        var price = segments.IsEmpty ? PriceOf(route) : 0;
        foreach (var segment in segments)
            price += segment.Width * PriceOf(segment.Route);
        return price;
    }

    private double PriceOf(Route route)
    {
        var price = 0.0;
        foreach (var link in route.Links)
            price += linkPrices[link.Index];
        return price;
    }

    private void LoadTree(int source, in DemandFlow flow)
    {
        var node = flow.Destination;
        while (node != source)
        {
            var link = new Link(tree.Arrivals[node]);
            loads[link.Index] += flow.Width * flow.Routes;
            node = network.Tail(link);
        }
    }

    private void LoadOption(RouteOption option, in DemandFlow flow)
    {
        LoadRoute(option.Working, option.WorkingSegments, flow.Width);
        if (flow.IsDoubled)
            LoadRoute(option.Backup!, option.BackupSegments, flow.Width);
    }

    private void LoadRoute(Route route, ImmutableArray<Segment> segments, int width)
    {
        if (segments.IsEmpty)
            LoadRoute(route, width);

        foreach (var segment in segments)
            LoadRoute(segment.Route, segment.Width);
    }

    private void LoadRoute(Route route, int width)
    {
        foreach (var link in route.Links)
            loads[link.Index] += width;
    }

    /// <param name="Width">With modes it is 1, and each option's segments have their own.</param>
    /// <param name="IsDoubled">
    /// A dedicated backup is a second flow. A shared one may cost nothing, and is left out.
    /// </param>
    /// <param name="Options">Empty where any route is allowed.</param>
    private readonly record struct DemandFlow(
        int Destination,
        int Size,
        int Width,
        bool IsDoubled,
        ImmutableArray<RouteOption> Options)
    {
        public int Routes => IsDoubled ? 2 : 1;
    }

    /// <summary>What flows have in common if they see the same prices.</summary>
    /// <param name="Source">
    /// Where any route is allowed they also share this and the bans, so one tree serves them all.
    /// </param>
    private sealed record FlowKey(IndexRange Instants, bool IsDuplex, int? Source, SpanSet Banned);

    private sealed record FlowGroup(FlowKey Key, DemandFlow[] Flows);
}
