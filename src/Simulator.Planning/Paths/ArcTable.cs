namespace Simulator.Planning.Paths;

/// <summary>A directed graph in plain arrays, for tuned searches. Vertices and arcs are numbered from 0 on.</summary>
/// <param name="Leaving">By vertex, the arcs that leave it.</param>
/// <param name="Heads">By arc, the vertex at which it arrives.</param>
internal sealed record ArcTable(int[][] Leaving, int[] Heads)
{
    /// <summary>A vertex for each node's index, and an arc for each link's.</summary>
    public static ArcTable Of(Network network)
    {
        var leaving = new int[network.Nodes.Length][];
        for (var node = 0; node < leaving.Length; node++)
            leaving[node] = [.. network.Exits(node).Select(link => link.Index)];
        return new ArcTable(leaving, [.. network.Links.Select(network.Head)]);
    }
}
