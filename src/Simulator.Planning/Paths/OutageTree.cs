namespace Simulator.Planning.Paths;

/// <summary>
/// Outages in order of their start, in a set that never changes. The same one may be in it more than once.
/// </summary>
/// <remarks>
/// It is a treap, in which each subtree knows its latest end. So a change takes logarithmic time, and so does finding
/// each outage that overlaps a window.
/// </remarks>
internal readonly struct OutageTree
{
    private readonly Node? root;

    private OutageTree(Node? root) => this.root = root;

    public bool IsEmpty => root is null;

    /// <summary>A negative count takes it away again.</summary>
    public OutageTree Add(int spanNumber, Window window, int count) =>
        new(Change(root, new Node(spanNumber, window, count, earlier: null, later: null)));

    /// <summary>In order of their start, each once.</summary>
    public IEnumerable<(int SpanNumber, Window Window)> Overlapping(Window window)
    {
        var above = new Stack<Node>();
        var node = root;
        while (true)
        {
            for (; node is not null && node.LatestEnd > window.Start; node = node.Earlier)
                above.Push(node);
            if (!above.TryPop(out node) || node.Window.Start >= window.End)
                yield break;

            if (node.Window.End > window.Start)
                yield return (node.SpanNumber, node.Window);
            node = node.Later;
        }
    }

    private static Node? Change(Node? node, Node change)
    {
        if (node is null)
            return change;

        var order = change.Key.CompareTo(node.Key);
        if (order == 0)
        {
            var count = node.Count + change.Count;
            return count == 0
                ? Join(node.Earlier, node.Later)
                : new Node(node.SpanNumber, node.Window, count, node.Earlier, node.Later);
        }

        // A child that outranks its parent is rotated above it.
        if (order < 0)
        {
            var earlier = Change(node.Earlier, change);
            return earlier?.Rank > node.Rank
                ? earlier.With(earlier.Earlier, node.With(earlier.Later, node.Later))
                : node.With(earlier, node.Later);
        }
        var later = Change(node.Later, change);
        return later?.Rank > node.Rank
            ? later.With(node.With(node.Earlier, later.Earlier), later.Later)
            : node.With(node.Earlier, later);
    }

    private static Node? Join(Node? earlier, Node? later)
    {
        if (earlier is null || later is null)
            return earlier ?? later;
        return earlier.Rank > later.Rank
            ? earlier.With(earlier.Earlier, Join(earlier.Later, later))
            : later.With(Join(earlier, later.Earlier), later.Later);
    }

    private sealed class Node(int spanNumber, Window window, int count, Node? earlier, Node? later)
    {
        public int SpanNumber => spanNumber;

        public Window Window { get; } = window;

        public int Count => count;

        public Node? Earlier { get; } = earlier;

        public Node? Later { get; } = later;

        public Instant LatestEnd { get; } =
            Instant.Max(window.End, Instant.Max(earlier?.LatestEnd ?? window.End, later?.LatestEnd ?? window.End));

        public (long Start, long End, int SpanNumber) Key =>
            (Window.Start.Milliseconds, Window.End.Milliseconds, SpanNumber);

        /// <summary>The priority. It comes from the key, so the tree does not depend on the order of changes.</summary>
        public ulong Rank => Dice.From(Key.Start, Key.End, SpanNumber).NextBits();

        public Node With(Node? newEarlier, Node? newLater) => new(SpanNumber, Window, Count, newEarlier, newLater);
    }
}
