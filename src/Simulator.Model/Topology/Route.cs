using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Simulator.Model;

/// <summary>The links from a source to a destination, in order. Routes with the same links are equal.</summary>
public sealed record Route(ImmutableArray<Link> Links)
{
    public int Hops => Links.Length;

    public bool Equals(Route? other) =>
        ReferenceEquals(this, other) || (other is not null && Links.AsSpan().SequenceEqual(other.Links.AsSpan()));

    public override int GetHashCode() => Links.Aggregate(0, (hash, link) => unchecked(hash * 31 + link.Index));

    /// <summary>The fibres that a demand holds on this route: both of each span if it is duplex.</summary>
    internal ImmutableArray<Link> Fibres(bool duplex)
    {
        if (!duplex)
            return Links;

        var both = new Link[2 * Hops];
        for (var hop = 0; hop < Hops; hop++)
        {
            both[hop] = Links[hop];
            both[Hops + hop] = Links[hop].Reverse;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(both);
    }

    /// <summary>Whether the route uses a span, in either direction.</summary>
    internal bool Crosses(int spanNumber)
    {
        foreach (var link in Links)
        {
            if (link.SpanNumber == spanNumber)
                return true;
        }
        return false;
    }
}
