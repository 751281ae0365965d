using System.Runtime.InteropServices;

namespace Simulator.Planning.Paths;

/// <summary>
/// The step that Yen's method repeats: the shortest way on from a spur node to one destination. It is an A* search,
/// guided by the distances in the whole network, so it seldom looks at a node beside the route that it finds.
/// </summary>
/// <param name="remaining">By node, the distance to the destination where no span is banned.</param>
internal sealed class SpurSearch(
    Network network,
    Length[] linkLengths,
    int destination,
    Length[] remaining,
    SpanSet banned)
{
    // By node. A label counts only in the round that wrote it, so that no search has to clear them.
    private readonly NodeLabel[] labels = new NodeLabel[network.Nodes.Length];
    private readonly PriorityQueue<int, Length> frontier = new();
    private int round;

    /// <summary>The shortest loop-free route that starts with a root, or null if there is none.</summary>
    /// <param name="spurNode">Where the root ends.</param>
    /// <param name="taken">The links by which the route may not leave that node.</param>
    public Route? Complete(int spurNode, ReadOnlySpan<Link> root, List<Link> taken)
    {
        if (remaining[spurNode] == Length.Unreachable)
            return null;

        Start(spurNode, root);
        while (frontier.TryDequeue(out var node, out var estimate))
        {
            if (node == destination)
                return Trace(root);

            var isOutdated = estimate != labels[node].Behind + remaining[node];
            if (isOutdated)
                continue;

            foreach (var link in network.Exits(node))
            {
                var head = network.Head(link);
                var behind = labels[node].Behind + linkLengths[link.Index];
                if (labels[head].Round == round && behind >= labels[head].Behind)
                    continue;
                if (banned.Contains(link) || (node == spurNode && taken.Contains(link)))
                    continue;

                labels[head] = new NodeLabel(round, behind, link);
                frontier.Enqueue(head, behind + remaining[head]);
            }
        }
        return null;
    }

    private void Start(int spurNode, ReadOnlySpan<Link> root)
    {
        round++;

        // No way to a node is shorter than no length at all, so this closes the root's nodes.
        var closed = new NodeLabel(round, Length.Zero, Via: default);
        foreach (var link in root)
            labels[network.Tail(link)] = closed;
        labels[spurNode] = closed;

        frontier.Clear();
        frontier.Enqueue(spurNode, remaining[spurNode]);
    }

    private Route Trace(ReadOnlySpan<Link> root)
    {
        var links = new Link[root.Length + labels[destination].Behind.Hops];
        root.CopyTo(links);
        var node = destination;
        for (var hop = links.Length - 1; hop >= root.Length; hop--)
        {
            links[hop] = labels[node].Via;
            node = network.Tail(links[hop]);
        }
        return new Route(ImmutableCollectionsMarshal.AsImmutableArray(links));
    }

    /// <summary>The best way found from the spur node to another: its length, and its last link.</summary>
    private readonly record struct NodeLabel(int Round, Length Behind, Link Via);
}
