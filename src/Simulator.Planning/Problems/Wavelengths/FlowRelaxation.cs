using Simulator.Planning.Core;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The demands as flows that may split and change wavelength, seen at a few busy instants. Given any prices on each link at each of those
/// instants, every plan pays at least what each demand's cheapest route costs. <see cref="FlowBounds"/> makes bounds of that.
/// Prices are in one array, with each link's instants side by side.
/// </summary>
internal sealed class FlowRelaxation
{
    // These keep prices finite where the first passes pile everything onto one link.
    private const double SteepestRise = 20;
    private const double Dearest = 1e100;

    private readonly Network network;
    private readonly Bundle[] bundles;
    private readonly double[] lengths, loads, distances;
    private readonly Link[] arrivals;
    private readonly PriorityQueue<int, double> frontier = new();

    public FlowRelaxation(Problem problem, int mostInstants)
    {
        network = problem.Network;
        var instants = BusyInstants(problem.Demands, mostInstants);
        var isFree = problem.Options.AllowedPaths == PlanningOptions.AllPaths;
        bundles =
        [
            .. from demand in problem.Demands
               let first = Periods.Before(instants, demand.Window.Start)
               let end = Periods.Before(instants, demand.Window.End)
               where first < end
               let flow = new Flow(network.IndexOf(demand.Destination), demand, isFree ? [] : problem.OptionsOf(demand))
               let tree = isFree ? (network.IndexOf(demand.Source), problem.LimitsOf(demand).Banned) : (-1, default)
               group flow by (first, end, demand.Duplex, tree) into alike
               select new Bundle(alike.Key.first, alike.Key.end, alike.Key.Duplex, alike.Key.tree.Item1, alike.Key.tree.Item2, [.. alike]),
        ];
        (Instants, lengths, loads) = (instants.Length, new double[network.LinkCount], new double[network.LinkCount]);
        (distances, arrivals) = (new double[network.Nodes.Length], new Link[network.Nodes.Length]);
        WorkOfPass = 1 + bundles.Sum(bundle =>
            (long)network.LinkCount * (bundle.End - bundle.First + (isFree ? 12 : 2))
                + bundle.Flows.Sum(flow => 10L + 10 * flow.Options.Length));
    }

    public int Instants { get; }

    public long WorkOfPass { get; }

    /// <summary>What all lightpaths pay for their cheapest routes, if none pays more than <paramref name="most"/>.</summary>
    public double Paid(double[] prices, double most)
    {
        var paid = 0.0;
        foreach (var bundle in bundles)
        {
            Measure(bundle, prices);
            foreach (var flow in bundle.Flows)
                paid += flow.Demand.Lightpaths * Math.Min(most, Cheapest(flow).Price);
        }
        return paid;
    }

    /// <summary>
    /// Sends each demand that would pay under <paramref name="most"/> its cheapest way, which makes that way dearer for the next.
    /// </summary>
    /// <param name="rises">For each link, how much one lightpath raises the logarithm of its price.</param>
    public void Send(double[] prices, double most, double[] rises, ref Dice dice)
    {
        dice.Shuffle(bundles.AsSpan());
        foreach (var bundle in bundles)
        {
            Measure(bundle, prices);
            Array.Clear(loads);
            foreach (var flow in bundle.Flows)
            {
                if (Cheapest(flow) is var (price, option) && price < most)
                    Load(bundle, flow, option);
            }
            for (var link = 0; link < loads.Length; link++)
            {
                var load = loads[link] + (bundle.Duplex ? loads[link ^ 1] : 0);
                if (load == 0)
                    continue;
                var factor = PortableMath.Exp(Math.Min(SteepestRise, rises[link] * load));
                foreach (ref var price in prices.AsSpan(link * Instants + bundle.First, bundle.End - bundle.First))
                    price = Math.Min(Dearest, price * factor);
            }
        }
    }

    /// <summary>Cuts the set-ups into equally many stretches, and takes the instant of each at which the most lightpaths are lit.</summary>
    private static long[] BusyInstants(IReadOnlyList<Demand> demands, int most)
    {
        (long Time, int Change)[] steps =
        [
            .. demands.Select(demand => (demand.Window.Start.Milliseconds, demand.Lightpaths)),
            .. demands.Select(demand => (demand.Window.End.Milliseconds, -demand.Lightpaths)),
        ];
        Array.Sort(steps);
        var (crests, load) = (new List<(long Time, long Load)>(), 0L);
        for (var step = 0; step < steps.Length; step++)
        {
            load += steps[step].Change;
            if (steps[step].Change > 0 && steps[step + 1].Change < 0)
                crests.Add((steps[step].Time, load));
        }
        return [.. crests.Chunk(Math.Max(1, (crests.Count + most - 1) / most)).Select(stretch => stretch.MaxBy(crest => crest.Load).Time)];
    }

    /// <summary>Prices each link for a bundle's window, and where its routes are free finds the cheapest to every node.</summary>
    private void Measure(Bundle bundle, double[] prices)
    {
        Array.Clear(lengths);
        for (var link = 0; link < lengths.Length; link++)
        {
            var length = 0.0;
            foreach (var price in prices.AsSpan(link * Instants + bundle.First, bundle.End - bundle.First))
                length += price;
            lengths[link] += length;
            lengths[link ^ 1] += bundle.Duplex ? length : 0;
        }
        if (bundle.Source < 0)
            return;

        Array.Fill(distances, double.PositiveInfinity);
        for (frontier.Enqueue(bundle.Source, distances[bundle.Source] = 0); frontier.TryDequeue(out var node, out var distance);)
        {
            foreach (var link in distance > distances[node] ? [] : network.Exits(node))
            {
                var (head, further) = (network.Head(link), distance + lengths[link.Index]);
                if (further >= distances[head] || bundle.Banned.Contains(link))
                    continue;
                (distances[head], arrivals[head]) = (further, link);
                frontier.Enqueue(head, further);
            }
        }
    }

    private (double Price, RouteOption? Option) Cheapest(Flow flow)
    {
        if (flow.Options.IsEmpty)
            return (distances[flow.Destination] * (flow.IsDoubled ? 2 : 1), null);
        var cheapest = (Price: double.PositiveInfinity, Option: default(RouteOption));
        foreach (var option in flow.Options)
        {
            var price = Length(option.Working) + (flow.IsDoubled ? Length(option.Backup!) : 0);
            cheapest = price < cheapest.Price ? (price, option) : cheapest;
        }
        return cheapest;
    }

    private double Length(Route route)
    {
        var length = 0.0;
        foreach (var link in route.Links)
            length += lengths[link.Index];
        return length;
    }

    private void Load(Bundle bundle, Flow flow, RouteOption? option)
    {
        var lightpaths = flow.Demand.Lightpaths;
        if (option is null)
        {
            for (var node = flow.Destination; node != bundle.Source; node = network.Tail(arrivals[node]))
                loads[arrivals[node].Index] += flow.IsDoubled ? 2 * lightpaths : lightpaths;
            return;
        }
        foreach (var link in flow.IsDoubled ? option.Working.Links.AddRange(option.Backup!.Links) : option.Working.Links)
            loads[link.Index] += lightpaths;
    }

    /// <param name="Options">Empty where any route is allowed.</param>
    private readonly record struct Flow(int Destination, Demand Demand, ImmutableArray<RouteOption> Options)
    {
        /// <summary>A dedicated backup is a second flow. A shared one may cost nothing, and is left out.</summary>
        public bool IsDoubled => Demand.Protection == Protection.Dedicated;
    }

    /// <summary>Flows that see the same prices. With free routes they also have one source, so one search serves them all.</summary>
    private sealed record Bundle(int First, int End, bool Duplex, int Source, SpanSet Banned, Flow[] Flows);
}
