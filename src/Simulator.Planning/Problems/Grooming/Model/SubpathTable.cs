namespace Simulator.Planning.Problems.Grooming;

/// <summary>Numbers the subpaths of a model as they are first asked for. After that, threads may share it.</summary>
internal sealed class SubpathTable(Network network, BandRows rows, bool hasBands)
{
    /// <summary>
    /// With bands, each is found by the one that is a link shorter, and that link. So no route is cut up, or hashed.
    /// </summary>
    private readonly Dictionary<long, Subpath> byLastLink = [];

    /// <summary>Without bands there are only whole routes.</summary>
    private readonly Dictionary<(Route Route, bool IsDuplex), Subpath> byRoute = [];

    public bool HasBands => hasBands;

    public int Count => byLastLink.Count + byRoute.Count;

    /// <param name="isDuplex">Never with bands.</param>
    public Subpath On(Route route, bool isDuplex)
    {
        if (hasBands)
            return route.Links.Aggregate<Link, Subpath?>(null, Extend)!;

        if (!byRoute.TryGetValue((route, isDuplex), out var whole))
        {
            whole = new Subpath(Count, route.Hops, [.. route.Fibres(isDuplex).Select(link => link.Index)]);
            byRoute.Add((route, isDuplex), whole);
        }
        return whole;
    }

    /// <summary>With bands, a subpath with one link more. Without one to start from, it is that link alone.</summary>
    public Subpath Extend(Subpath? start, Link link)
    {
        var key = (start?.Index ?? -1L) * network.LinkCount + link.Index;
        if (byLastLink.TryGetValue(key, out var known))
            return known;

        var added = start?.Rows[0] ?? rows.AddedAt(network.Tail(link));
        var dropped = rows.DroppedAt(network.Head(link));
        ReadOnlySpan<int> crossed = start is null ? [] : start.Rows.AsSpan(^start.Hops);
        var longer = new Subpath(Count, crossed.Length + 1, [added, dropped, .. crossed, link.Index]);
        byLastLink.Add(key, longer);
        return longer;
    }
}
