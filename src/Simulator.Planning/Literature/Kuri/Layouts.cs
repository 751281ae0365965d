namespace Simulator.Planning.Literature;

/// <summary>The ways in which Kuri cuts a route into subpaths (appendix C).</summary>
internal static class Layouts
{
    /// <summary>A subpath has at least three nodes, unless it is the whole route.</summary>
    private const int LeastHops = 2;

    /// <summary>Each layout as the hops of its subpaths: the whole route first, and then those with the longest first subpath.</summary>
    public static IEnumerable<int[]> Of(int hops)
    {
        yield return [hops];
        for (var first = hops - LeastHops; first >= LeastHops; first--)
        {
            foreach (var rest in Of(hops - first))
                yield return [first, .. rest];
        }
    }
}
