using Simulator.Planning.Problems.Grooming;

namespace Simulator.Planning.Literature;

/// <summary>The ways in which Kuri cuts a route into subpaths (appendix C).</summary>
internal static class ThesisLayouts
{
    /// <summary>A subpath has at least three nodes, unless it is the whole route.</summary>
    private const int LeastHops = 2;

    /// <summary>
    /// Each layout as the hops of its subpaths: the whole route, and then those with the longest first subpath.
    /// </summary>
    public static IEnumerable<int[]> Of(int hops)
    {
        yield return [hops];
        for (var first = hops - LeastHops; first >= LeastHops; first--)
        {
            foreach (var rest in Of(hops - first))
                yield return [first, .. rest];
        }
    }

    /// <summary>Each layout as the subpaths of the working route, and then those of the backup.</summary>
    public static IEnumerable<Subpath[]> Of(GroomingOption option)
    {
        if (option.Backup is null)
            return Of(option.Working);
        return
            from working in Of(option.Working)
            from backup in Of(option.Backup)
            select working.Concat(backup).ToArray();
    }

    private static IEnumerable<Subpath[]> Of(SplitRoute route) => Of(route.Hops).Select(layout => Cut(route, layout));

    private static Subpath[] Cut(SplitRoute route, int[] layout)
    {
        var subpaths = new Subpath[layout.Length];
        var from = 0;
        foreach (var (place, hops) in layout.Index())
        {
            subpaths[place] = route[from, from + hops]!;
            from += hops;
        }
        return subpaths;
    }
}
