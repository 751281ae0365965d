using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A route, and the wavelengths held on it from end to end, in rising order. With full conversion there are none to name.</summary>
public sealed record Way(Route Route, ImmutableArray<int> Wavelengths)
{
    public Way(Route route)
        : this(route, [])
    {
    }

    public bool Equals(Way? other) => other is not null && Route == other.Route && Wavelengths.AsSpan().SequenceEqual(other.Wavelengths.AsSpan());

    public override int GetHashCode() => Route.GetHashCode();
}
