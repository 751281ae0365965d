namespace Simulator.Engine;

/// <summary>The values that a demand has for the owner and the tags that were asked for, in their order.</summary>
internal readonly record struct TagValues(ImmutableArray<string?> Values)
{
    public static TagValues None { get; } = new([]);

    public bool Equals(TagValues other) => Values.AsSpan().SequenceEqual(other.Values.AsSpan());

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in Values)
            hash.Add(value);
        return hash.ToHashCode();
    }
}
