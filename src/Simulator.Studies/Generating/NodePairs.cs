namespace Simulator.Studies;

/// <summary>How the ends of demands are chosen.</summary>
internal enum Pairing
{
    Uniform,

    /// <summary>Uniform, with no ordered pair twice.</summary>
    Distinct,

    /// <summary>
    /// A fifth of the nodes are large. 40% of the demands join two large ones,
    /// 40% a large and a small one, and 20% two small ones.
    /// </summary>
    Asymmetric,

    /// <summary>
    /// First nodes that share no span, and then any. A recipe keeps the demands that fit, which fills the fibres.
    /// </summary>
    Packed,
}

/// <summary>Two different nodes, by their places in the network.</summary>
internal readonly record struct NodePair(int Source, int Destination);

/// <summary>Draws the ends of demands.</summary>
internal static class NodePairs
{
    public static NodePair Uniform(int nodeCount, ref Dice dice)
    {
        var source = dice.Next(nodeCount);
        var other = dice.Next(nodeCount - 1);
        return new NodePair(source, other < source ? other : other + 1);
    }

    /// <exception cref="PlanningException">The network has too few nodes.</exception>
    public static NodePair[] Draw(Network network, Pairing pairing, int count, ref Dice dice)
    {
        var nodeCount = network.Nodes.Length;
        if (nodeCount < 2)
            throw new PlanningException($"A demand joins two nodes, and the network has {nodeCount}.");
        if (pairing == Pairing.Asymmetric)
            return Asymmetric(network, count, ref dice);
        if (pairing == Pairing.Packed)
            return Packed(network, count, ref dice);

        var possible = nodeCount * (nodeCount - 1);
        if (pairing == Pairing.Distinct && count > possible)
        {
            throw new PlanningException(
                $"--pairs distinct allows at most {Words.Count(possible, "demand")} on {nodeCount} nodes.");
        }

        var pairs = new List<NodePair>(count);
        var seen = new HashSet<NodePair>();
        while (pairs.Count < count)
        {
            var pair = Uniform(nodeCount, ref dice);
            if (pairing == Pairing.Uniform || seen.Add(pair))
                pairs.Add(pair);
        }
        return [.. pairs];
    }

    /// <summary>
    /// The traffic of Yen, Lin, Lee, Chang and Mukherjee.
    /// They do not say which nodes are large: here, those with the most spans.
    /// </summary>
    private static NodePair[] Asymmetric(Network network, int count, ref Dice dice)
    {
        var nodeCount = network.Nodes.Length;
        if (nodeCount < 4)
        {
            throw new PlanningException(
                $"--pairs asymmetric needs two large nodes and two small ones, and the network has {nodeCount}.");
        }

        // The shuffle breaks ties.
        int[] shuffled = [.. Enumerable.Range(0, nodeCount)];
        dice.Shuffle(shuffled.AsSpan());
        int[] ranked = [.. shuffled.OrderByDescending(node => network.Exits(node).Length)];
        var largeCount = Math.Max(2, (int)Math.Round(nodeCount / 5.0));
        var large = ranked[..largeCount];
        var small = ranked[largeCount..];

        // Each five demands have the exact shares.
        var pairs = new NodePair[count];
        for (var index = 0; index < count; index++)
        {
            pairs[index] = (index % 5) switch
            {
                0 or 3 => Within(large, ref dice),
                1 => Between(large, small, ref dice),
                4 => Between(small, large, ref dice),
                _ => Within(small, ref dice),
            };
        }
        dice.Shuffle(pairs.AsSpan());
        return pairs;
    }

    /// <summary>
    /// The first half must pass a switch. The others take up the room that those could use for detours.
    /// </summary>
    private static NodePair[] Packed(Network network, int count, ref Dice dice)
    {
        var nodeCount = network.Nodes.Length;
        var joined = network.Spans
            .Select(span => new NodePair(network.IndexOf(span.A), network.IndexOf(span.B)))
            .SelectMany(pair => new[] { pair, new NodePair(pair.Destination, pair.Source) })
            .ToHashSet();
        if (joined.Count == nodeCount * (nodeCount - 1))
            throw new PlanningException("--pairs packed needs two nodes that share no span, and the network has none.");

        var pairs = new List<NodePair>(count);
        while (pairs.Count < count)
        {
            var pair = Uniform(nodeCount, ref dice);
            if (2 * pairs.Count >= count || !joined.Contains(pair))
                pairs.Add(pair);
        }
        return [.. pairs];
    }

    private static NodePair Within(int[] nodes, ref Dice dice)
    {
        var (source, destination) = Uniform(nodes.Length, ref dice);
        return new NodePair(nodes[source], nodes[destination]);
    }

    private static NodePair Between(int[] sources, int[] destinations, ref Dice dice)
    {
        var source = sources[dice.Next(sources.Length)];
        var destination = destinations[dice.Next(destinations.Length)];
        return new NodePair(source, destination);
    }
}
