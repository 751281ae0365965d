using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>A stretch of route that groups may follow.</summary>
/// <param name="Tracks">What a band on it loads: with bands first what its ends add and drop, and then its links.</param>
internal sealed record Lane(int Index, Route Route, int[] Tracks);

/// <summary>A route, and the lanes into which it may be cut. Without bands it is never cut.</summary>
internal sealed class Course(Route route, Lane?[] lanes)
{
    public Route Route => route;

    public int Hops { get; } = route.Hops;

    /// <summary>The lane between two of the route's nodes, counted from 0.</summary>
    public Lane? this[int from, int to] => lanes[from * Hops + to - 1];

    /// <summary>Every lane, with the node at which it starts, in the order of those nodes.</summary>
    public IEnumerable<(int Start, Lane Lane)> Cuts =>
        lanes.Index().Where(each => each.Item is not null).Select(each => (each.Index / Hops, each.Item!));
}

/// <summary>A <see cref="RouteOption"/> as the search sees it.</summary>
/// <param name="CalledOnBy">As in <see cref="Hold"/>, for the backup.</param>
internal sealed record Itinerary(Course Working, Course? Backup, int[]? CalledOnBy)
{
    public RouteOption Option => new(Working.Route, Backup?.Route);
}

/// <summary>A demand as the search sees it.</summary>
/// <param name="Place">Among the problem's demands.</param>
internal sealed record Passenger(Demand Demand, int Place, Run Crests, Itinerary[] Itineraries);

/// <summary>A group that has riders that cannot move, or a past. Without bands, it stands for such a circuit.</summary>
/// <param name="GrowsUntil">A rider that starts from then on must fit in the bands that it has.</param>
internal sealed record Anchor(string Id, Lane Lane, Extent Extent, Seat[] Seats, Instant GrowsUntil);
