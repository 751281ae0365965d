namespace Simulator.Planning.Paths;

/// <summary>Some spans, by number. Equal sets are equal values, so a set can be part of a cache's key.</summary>
internal readonly struct SpanSet : IEquatable<SpanSet>
{
    private readonly int[]? sorted;

    private SpanSet(int[] sorted) => this.sorted = sorted;

    public static SpanSet Empty => default;

    public ReadOnlySpan<int> SpanNumbers => sorted;

    public bool IsEmpty => SpanNumbers.IsEmpty;

    public SpanSet With(IEnumerable<int> spanNumbers)
    {
        if (spanNumbers.TryGetNonEnumeratedCount(out var count) && count == 0)
            return this;

        int[] all = [.. SpanNumbers, .. spanNumbers];
        Array.Sort(all);
        var distinct = 0;
        foreach (var spanNumber in all)
        {
            if (distinct > 0 && all[distinct - 1] == spanNumber)
                continue;

            all[distinct] = spanNumber;
            distinct++;
        }
        return new(all[..distinct]);
    }

    public bool Contains(Link link) => SpanNumbers.BinarySearch(link.SpanNumber) >= 0;

    public bool Cuts(Route route)
    {
        foreach (var link in route.Links)
        {
            if (Contains(link))
                return true;
        }
        return false;
    }

    public bool Equals(SpanSet other) => SpanNumbers.SequenceEqual(other.SpanNumbers);

    public override bool Equals(object? obj) => obj is SpanSet other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var spanNumber in SpanNumbers)
            hash.Add(spanNumber);
        return hash.ToHashCode();
    }
}
