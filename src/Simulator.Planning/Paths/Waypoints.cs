namespace Simulator.Planning.Paths;

/// <summary>The nodes that a route must pass, by index and in order. Equal lists are equal values.</summary>
internal readonly struct Waypoints : IEquatable<Waypoints>
{
    private readonly int[]? nodes;

    private Waypoints(int[] nodes) => this.nodes = nodes;

    public ReadOnlySpan<int> Nodes => nodes;

    public bool IsEmpty => Nodes.IsEmpty;

    public static Waypoints Of(Network network, ImmutableArray<string> ids) =>
        ids.IsEmpty ? default : new([.. ids.Select(network.IndexOf)]);

    public bool Equals(Waypoints other) => Nodes.SequenceEqual(other.Nodes);

    public override bool Equals(object? obj) => obj is Waypoints other && Equals(other);

    public override int GetHashCode() => Nodes.IsEmpty ? 0 : HashCode.Combine(Nodes.Length, Nodes[0], Nodes[^1]);
}
