namespace Simulator.Planning;

/// <summary>Some spans, by slot. Equal sets are equal values, so a set can be part of a cache's key.</summary>
internal readonly struct SpanSet : IEquatable<SpanSet>
{
    private readonly int[]? sorted;

    private SpanSet(int[] sorted) => this.sorted = sorted;

    public ReadOnlySpan<int> Slots => sorted;

    public bool IsEmpty => Slots.IsEmpty;

    public SpanSet With(IEnumerable<int> slots)
    {
        if (slots.TryGetNonEnumeratedCount(out var count) && count == 0)
            return this;
        int[] all = [.. Slots, .. slots];
        Array.Sort(all);
        var distinct = 0;
        foreach (var slot in all)
        {
            if (distinct == 0 || all[distinct - 1] != slot)
                all[distinct++] = slot;
        }
        return new(all[..distinct]);
    }

    public bool Contains(Link link) => Slots.BinarySearch(link.Slot) >= 0;

    public bool Cuts(Route route)
    {
        foreach (var link in route.Links)
        {
            if (Contains(link))
                return true;
        }
        return false;
    }

    public bool Equals(SpanSet other) => Slots.SequenceEqual(other.Slots);

    public override bool Equals(object? obj) => obj is SpanSet other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var slot in Slots)
            hash.Add(slot);
        return hash.ToHashCode();
    }
}
