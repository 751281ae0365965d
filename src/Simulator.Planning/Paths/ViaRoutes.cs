namespace Simulator.Planning.Paths;

/// <summary>
/// The shortest loop-free routes that pass some nodes in order. A route is built one leg at a time, each keeping clear
/// of the nodes behind it and of the stops ahead, and the part that could still become the shortest goes on first.
/// </summary>
/// <remarks>
/// Whether there is such a route at all is NP-hard to say, so the search gives up after a fixed number of legs.
/// </remarks>
internal sealed class ViaRoutes
{
    private const int MostLegsTried = 2_000;

    private readonly Network network;
    private readonly ShortestRoutes shortest;
    private readonly int[] stops;
    private readonly SpanSet banned;
    private readonly PriorityQueue<Branch, (Length Least, int Number)> open = new();

    /// <summary>By leg, the least that those after it can add.</summary>
    private readonly Length[] leastAfter;

    private int legsTried;

    private ViaRoutes(Network network, ShortestRoutes shortest, int[] stops, SpanSet banned)
    {
        this.network = network;
        this.shortest = shortest;
        this.stops = stops;
        this.banned = banned;
        leastAfter = new Length[stops.Length - 1];
    }

    private int LastLeg => stops.Length - 2;

    /// <summary>Shortest first, each found only when it is asked for.</summary>
    /// <param name="stops">The source, the nodes to pass and the destination, each once.</param>
    public static IEnumerable<Route> Through(Network network, ShortestRoutes shortest, int[] stops, SpanSet banned) =>
        new ViaRoutes(network, shortest, stops, banned).Search();

    private IEnumerable<Route> Search()
    {
        for (var leg = LastLeg; leg > 0; leg--)
        {
            if (Legs(leg, behind: []).FirstOrDefault() is not { } nearest)
                yield break;
            leastAfter[leg - 1] = leastAfter[leg] + shortest.LengthOf(nearest);
        }

        Open(leg: 0, behind: []);
        while (legsTried < MostLegsTried && open.TryDequeue(out var branch, out _))
        {
            var soFar = branch.Behind.AddRange(branch.Legs.Current.Links);
            OfferNext(branch);
            if (branch.Leg == LastLeg)
                yield return new Route(soFar);
            else
                Open(branch.Leg + 1, soFar);
        }
    }

    private void Open(int leg, ImmutableArray<Link> behind) =>
        OfferNext(new Branch(leg, behind, Legs(leg, behind).GetEnumerator()));

    private void OfferNext(Branch branch)
    {
        legsTried++;
        if (!branch.Legs.MoveNext())
            return;

        var soFar = shortest.LengthOf(new Route(branch.Behind)) + shortest.LengthOf(branch.Legs.Current);
        open.Enqueue(branch, (soFar + leastAfter[branch.Leg], legsTried));
    }

    private IEnumerable<Route> Legs(int leg, ImmutableArray<Link> behind)
    {
        var from = stops[leg];
        var to = stops[leg + 1];
        var closed = stops.Concat(behind.Select(network.Tail)).Where(node => node != from && node != to);
        var spans = closed.SelectMany(node => network.Exits(node)).Select(link => link.SpanNumber);
        return shortest.Between(from, to, banned.With(spans));
    }

    /// <summary>
    /// The ways to go on from some links to the next stop. It stands in the queue for the current one.
    /// </summary>
    private sealed record Branch(int Leg, ImmutableArray<Link> Behind, IEnumerator<Route> Legs);
}
