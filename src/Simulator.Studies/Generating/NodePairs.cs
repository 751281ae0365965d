namespace Simulator.Studies;

/// <summary>How the ends of demands are chosen.</summary>
internal enum Pairing
{
    Uniform,

    /// <summary>Uniform, with no ordered pair twice.</summary>
    Distinct,

    /// <summary>
    /// A fifth of the nodes are large. 40% of the demands join two large ones, 40% a large and a small one, and 20% two small ones.
    /// </summary>
    Asymmetric,
}

/// <summary>Draws pairs of different nodes, by their places in the network.</summary>
internal static class NodePairs
{
    public static (int Source, int Destination) Uniform(int nodes, ref Dice dice)
    {
        var (source, other) = (dice.Next(nodes), dice.Next(nodes - 1));
        return (source, other < source ? other : other + 1);
    }

    /// <exception cref="PlanningException">The network has too few nodes.</exception>
    public static (int Source, int Destination)[] Draw(Network network, Pairing pairing, int count, ref Dice dice)
    {
        var nodes = network.Nodes.Length;
        if (nodes < 2)
            throw new PlanningException($"A demand joins two nodes, and the network has {nodes}.");
        if (pairing == Pairing.Asymmetric)
            return Asymmetric(network, count, ref dice);
        if (pairing == Pairing.Distinct && count > nodes * (nodes - 1))
            throw new PlanningException($"--pairs distinct allows at most {Words.Count(nodes * (nodes - 1), "demand")} on {nodes} nodes.");

        var (pairs, seen) = (new List<(int, int)>(count), new HashSet<(int, int)>());
        while (pairs.Count < count)
        {
            if (Uniform(nodes, ref dice) is var pair && (pairing == Pairing.Uniform || seen.Add(pair)))
                pairs.Add(pair);
        }
        return [.. pairs];
    }

    /// <summary>
    /// The traffic of Yen, Lin, Lee, Chang and Mukherjee. They do not say which nodes are large: here, those with the most spans.
    /// </summary>
    private static (int, int)[] Asymmetric(Network network, int count, ref Dice dice)
    {
        if (network.Nodes.Length < 4)
        {
            throw new PlanningException(
                $"--pairs asymmetric needs two large nodes and two small ones, and the network has {network.Nodes.Length}.");
        }
        int[] shuffled = [.. Enumerable.Range(0, network.Nodes.Length)];
        dice.Shuffle(shuffled.AsSpan());
        int[] ranked = [.. shuffled.OrderByDescending(node => network.Exits(node).Length)];
        var cut = Math.Max(2, (ranked.Length + 2) / 5);
        int[] large = ranked[..cut], small = ranked[cut..];

        var pairs = new (int, int)[count];
        for (var index = 0; index < count; index++)
        {
            pairs[index] = (index % 5) switch
            {
                0 or 3 => Within(large, ref dice),
                1 => (large[dice.Next(large.Length)], small[dice.Next(small.Length)]),
                4 => (small[dice.Next(small.Length)], large[dice.Next(large.Length)]),
                _ => Within(small, ref dice),
            };
        }
        dice.Shuffle(pairs.AsSpan());
        return pairs;
    }

    private static (int, int) Within(int[] nodes, ref Dice dice)
    {
        var (source, destination) = Uniform(nodes.Length, ref dice);
        return (nodes[source], nodes[destination]);
    }
}
