using System.Runtime.InteropServices;

namespace Simulator.Planning.Paths;

/// <summary>
/// The shortest loop-free routes between two nodes, by Yen's method with Lawler's saving. Each detour is an A* search, guided by the
/// distances in the whole network. Routes are lists of links, so parallel spans are distinct, and ties cost no extra work.
/// </summary>
internal sealed class ShortestRoutes
{
    private const int MostDistancesKept = 4_000_000;

    private readonly Network network;
    private readonly Length[] lengths;
    private readonly Memo<int, Length[]> distancesTo;

    public ShortestRoutes(Network network)
    {
        this.network = network;
        lengths = [.. Enumerable.Range(0, network.LinkCount).Select(index => Length.Of(network, new Link(index)))];
        distancesTo = new(MostDistancesKept / Math.Max(1, network.Nodes.Length), Distances);
    }

    /// <summary>Routes that keep off some spans, shortest first, each found only when it is asked for.</summary>
    public IEnumerable<Route> Between(int source, int destination, SpanSet banned)
    {
        var search = new Search(this, destination, banned);
        var found = new List<Route>();
        var detours = new PriorityQueue<(Route Route, int Fork), (Length, int)>();
        var seen = new HashSet<Route>();
        Offer(search.Complete(source, [], []), 0);

        var taken = new List<Link>();
        while (detours.TryDequeue(out var next, out _))
        {
            found.Add(next.Route);
            yield return next.Route;
            for (var fork = next.Fork; fork < next.Route.Hops; fork++)
            {
                var root = next.Route.Links.AsSpan(0, fork);
                taken.Clear();
                foreach (var earlier in found)
                {
                    if (earlier.Links.AsSpan().StartsWith(root))
                        taken.Add(earlier.Links[fork]);
                }
                Offer(search.Complete(network.Tail(next.Route.Links[fork]), root, taken), fork);
            }
        }

        void Offer(Route? route, int fork)
        {
            if (route is not null && seen.Add(route))
                detours.Enqueue((route, fork), (LengthOf(route), seen.Count));
        }
    }

    public Length LengthOf(Route route)
    {
        var length = default(Length);
        foreach (var link in route.Links)
            length += lengths[link.Index];
        return length;
    }

    private Length[] Distances(int destination)
    {
        var distances = new Length[network.Nodes.Length];
        Array.Fill(distances, Length.Unreachable);
        var frontier = new PriorityQueue<int, Length>();
        frontier.Enqueue(destination, distances[destination] = default);
        while (frontier.TryDequeue(out var node, out var distance))
        {
            if (distance != distances[node])
                continue;
            foreach (var link in network.Exits(node))
            {
                var further = distance + lengths[link.Index];
                if (further.IsUnder(distances[network.Head(link)]))
                    frontier.Enqueue(network.Head(link), distances[network.Head(link)] = further);
            }
        }
        return distances;
    }

    /// <summary>The scratch space of A* searches towards one destination.</summary>
    private sealed class Search(ShortestRoutes routes, int destination, SpanSet banned)
    {
        private readonly Network network = routes.network;
        private readonly Length[] remaining = routes.distancesTo[destination];
        private readonly (int Round, Length Behind, Link Via)[] labels = new (int, Length, Link)[routes.network.Nodes.Length];
        private readonly PriorityQueue<int, Length> frontier = new();
        private int round;

        /// <summary>
        /// The shortest route that starts with <paramref name="root"/>, which ends at <paramref name="fork"/>, and goes on by no link that
        /// is taken.
        /// </summary>
        public Route? Complete(int fork, ReadOnlySpan<Link> root, List<Link> taken)
        {
            if (remaining[fork] == Length.Unreachable)
                return null;
            round++;
            foreach (var link in root)
                // Nothing reaches a node in no length, so the root's nodes are closed.
                labels[network.Tail(link)] = (round, default, default);
            labels[fork] = (round, default, default);
            frontier.Clear();
            frontier.Enqueue(fork, remaining[fork]);

            while (frontier.TryDequeue(out var node, out var estimate))
            {
                if (node == destination)
                    return Trace(root);
                if (estimate != labels[node].Behind + remaining[node])
                    continue;
                foreach (var link in network.Exits(node))
                {
                    var (head, behind) = (network.Head(link), labels[node].Behind + routes.lengths[link.Index]);
                    if ((labels[head].Round == round && !behind.IsUnder(labels[head].Behind)) || banned.Contains(link)
                        || (node == fork && taken.Contains(link)))
                    {
                        continue;
                    }
                    labels[head] = (round, behind, link);
                    frontier.Enqueue(head, behind + remaining[head]);
                }
            }
            return null;
        }

        private Route Trace(ReadOnlySpan<Link> root)
        {
            var links = new Link[root.Length + labels[destination].Behind.Hops];
            root.CopyTo(links);
            for (int place = links.Length - 1, node = destination; place >= root.Length; node = network.Tail(links[place--]))
                links[place] = labels[node].Via;
            return new Route(ImmutableCollectionsMarshal.AsImmutableArray(links));
        }
    }
}
