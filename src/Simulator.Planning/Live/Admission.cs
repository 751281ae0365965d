using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>Answers one demand at once: it takes an option that has room, or else makes a bounded attempt to move others aside.</summary>
internal sealed class Admission(Occupancy occupancy, RouteFinder routes, Outages outages, LiveRole role)
{
    /// <summary>The demand on its best option that has room, with nothing moved.</summary>
    /// <param name="like">The circuit that the demand had, whose wavelengths it keeps where it can.</param>
    public Circuit? Fit(Demand demand, ImmutableArray<RouteOption> options, Circuit? like = null)
    {
        if (role != LiveRole.Replans || options.Length < 2)
            return occupancy.FitFirst(demand, options, like);
        if (occupancy.Options.Objective == Objective.Wavelengths)
            return LowestFit(demand, options);
        return occupancy.FitFirst(demand, CheapestFirst(demand, options), like);
    }

    /// <summary>The demand in the place of bookings that may move, each of which gets another circuit. Null if none is found.</summary>
    public Placement? MakeRoom(Demand demand, ImmutableArray<RouteOption> options, Func<Circuit, bool> mayMove, long seed) =>
        role == LiveRole.FirstFit
            ? null
            : new EjectionChain(occupancy, moved => routes.For(moved, outages).Options, mayMove, seed).Place(demand, options);

    /// <summary>
    /// The options by what they would add to the cost, equal ones in their own order. A backup is priced only once its option could be
    /// next.
    /// </summary>
    private IEnumerable<RouteOption> CheapestFirst(Demand demand, ImmutableArray<RouteOption> options)
    {
        var (pricing, queue) = (new Pricing(occupancy, demand), new PriorityQueue<bool, (double Price, int Place)>(options.Length));
        for (var place = 0; place < options.Length; place++)
            queue.Enqueue(options[place].Backup is null, (pricing.AtLeast(options[place]), place));
        while (queue.TryDequeue(out var isExact, out var next))
        {
            if (isExact)
                yield return options[next.Place];
            else
                queue.Enqueue(true, (pricing.Of(options[next.Place]), next.Place));
        }
    }

    private Circuit? LowestFit(Demand demand, ImmutableArray<RouteOption> options)
    {
        var paid = occupancy.Value;
        return options.Select(option => occupancy.Fit(demand, option)).OfType<Circuit>().MinBy(circuit => (
            Math.Max(paid, 1 + Math.Max(circuit.Working.Wavelengths[^1], circuit.Backup?.Wavelengths[^1] ?? 0)),
            circuit.Working.Route.Hops + (circuit.Backup?.Route.Hops ?? 0)));
    }
}
