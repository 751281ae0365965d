using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning;

/// <summary>
/// Demands to place in a network. Offline the network is empty. In the daemon the demands are the bookings that may still move, each
/// has a circuit already, and the rest hold their channels around them.
/// </summary>
public sealed class Problem
{
    internal Problem(Occupancy @fixed, RouteFinder routes, Outages outages, IReadOnlyList<Demand> demands)
    {
        (Fixed, Routes, Outages, Demands) = (@fixed, routes, outages, demands);
        Seed = Options.Seed;
    }

    public Network Network => Fixed.Network;

    public PlanningOptions Options => Fixed.Options;

    /// <summary>Each names its protection, and has at least one option.</summary>
    public IReadOnlyList<Demand> Demands { get; }

    /// <summary>What to seed the search with. In the daemon it differs from one re-plan to the next.</summary>
    public long Seed { get; internal init; }

    /// <summary>
    /// In the daemon, the circuit that each demand has now, in the order of <see cref="Demands"/>. None may be rejected then.
    /// </summary>
    public IReadOnlyList<Circuit>? Incumbent { get; internal init; }

    /// <summary>
    /// The circuits that cannot move, and the channels paid for in the past. Costs are those of these and the demands together.
    /// </summary>
    internal Occupancy Fixed { get; }

    internal RouteFinder Routes { get; }

    internal Outages Outages { get; }

    /// <summary>The routes that a demand may take under the options, shortest working route first.</summary>
    public ImmutableArray<RouteOption> OptionsOf(Demand demand) => Routes.For(demand, Outages).Options;

    /// <summary>An offline problem of those demands that have a route, and the rejections of the others.</summary>
    internal static (Problem Problem, List<Rejection> Unroutable) Offline(
        Network network, IEnumerable<Demand> demands, PlanningOptions options)
    {
        network = options.Apply(network);
        var routes = new RouteFinder(network, options);
        var (routable, unroutable) = (new List<Demand>(), new List<Rejection>());
        foreach (var demand in demands.Select(options.Apply))
        {
            if ((DemandRules.Refuse(network, demand) ?? routes.For(demand, Outages.None).Refusal) is { } refusal)
                unroutable.Add(new Rejection(demand, refusal));
            else
                routable.Add(demand);
        }
        return (new Problem(Occupancy.Empty(network, options), routes, Outages.None, routable), unroutable);
    }

    /// <summary>The same network, options and seed with other demands, around other fixed circuits.</summary>
    internal Problem With(IReadOnlyList<Demand> demands, Occupancy? @fixed = null) =>
        new(@fixed ?? Fixed, Routes, Outages, demands) { Seed = Seed };

    /// <summary>The rejection of a demand for which the search found no channels.</summary>
    public static Rejection NoCapacity(Demand demand) => new(demand, new Refusal(
        Reason.NoCapacity, $"No route from '{demand.Source}' to '{demand.Destination}' has {Words.Count(demand.Lightpaths, "wavelength")} free for the whole window."));
}
