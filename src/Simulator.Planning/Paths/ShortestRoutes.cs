namespace Simulator.Planning.Paths;

/// <summary>
/// The shortest loop-free routes between two nodes, by Yen's method with Lawler's saving. Routes are lists of links, so
/// parallel spans are distinct, and ties cost no extra work. It is safe to share between threads.
/// </summary>
internal sealed class ShortestRoutes
{
    private const int MostDistancesKept = 4_000_000;

    private readonly Network network;
    private readonly ArcTable arcs;
    private readonly Length[] linkLengths;
    private readonly Memo<int, Length[]> distancesTo;

    public ShortestRoutes(Network network)
    {
        this.network = network;
        arcs = ArcTable.Of(network);
        linkLengths = [.. network.Links.Select(link => Length.Of(network, link))];
        distancesTo = new(MostDistancesKept / Math.Max(1, network.Nodes.Length), FindDistancesTo);
    }

    /// <summary>Routes that keep off some spans, shortest first, each found only when it is asked for.</summary>
    public IEnumerable<Route> Between(int source, int destination, SpanSet banned)
    {
        var search = new SpurSearch(network, linkLengths, destination, distancesTo[destination], banned);
        var listed = new List<Route>();
        var seen = new HashSet<Route>();
        var taken = new List<Link>();

        // A candidate's spur is the hop at which it leaves the route that it was made from.
        var candidates = new PriorityQueue<(Route Route, int Spur), (Length Length, int Number)>();
        Offer(search.Complete(source, root: [], taken), spur: 0);
        while (candidates.TryDequeue(out var next, out _))
        {
            listed.Add(next.Route);
            yield return next.Route;

            // Lawler's saving: the spurs before the route's own were tried for the route that it was made from.
            for (var spur = next.Spur; spur < next.Route.Hops; spur++)
            {
                var root = next.Route.Links.AsSpan(0, spur);
                FindLinksAfter(root, listed, taken);
                Offer(search.Complete(network.Tail(next.Route.Links[spur]), root, taken), spur);
            }
        }

        void Offer(Route? route, int spur)
        {
            if (route is not null && seen.Add(route))
                candidates.Enqueue((route, spur), (LengthOf(route), Number: seen.Count));
        }
    }

    public Length LengthOf(Route route)
    {
        var length = Length.Zero;
        foreach (var link in route.Links)
            length += linkLengths[link.Index];
        return length;
    }

    /// <summary>Lists the links by which the routes that start with a root go on.</summary>
    private static void FindLinksAfter(ReadOnlySpan<Link> root, List<Route> routes, List<Link> found)
    {
        found.Clear();
        foreach (var route in routes)
        {
            if (route.Links.AsSpan().StartsWith(root))
                found.Add(route.Links[root.Length]);
        }
    }

    /// <summary>A span is as long one way as the other, so the distances from a node are also those to it.</summary>
    private Length[] FindDistancesTo(int destination)
    {
        var search = new Dijkstra<Length>(arcs, Length.Unreachable);
        search.Run([destination], linkLengths);
        return search.Distances;
    }
}
