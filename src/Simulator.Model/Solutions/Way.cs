using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A route, and the wavelengths held on it from end to end, in rising order. With full conversion there are none to name.
/// </summary>
public sealed record Way(Route Route, ImmutableArray<int> Wavelengths)
{
    public Way(Route route)
        : this(route, [])
    {
    }

    /// <summary>The band groups that it rides, from the source on. None without bands.</summary>
    public ImmutableArray<Ride> Rides { get; init; } = [];

    /// <summary>The highest wavelength named, plus one. It is 0 where none is named.</summary>
    internal int Ceiling => Wavelengths is [.., var highest] ? highest + 1 : 0;

    /// <summary>Null without bands.</summary>
    internal ImmutableArray<string>? GroupIds => Rides.IsEmpty ? null : ImmutableArray.CreateRange(Rides, ride => ride.Group);

    /// <summary>Each group that it rides, with the part of the route that it rides there.</summary>
    internal IEnumerable<(string Group, Route Route)> Legs
    {
        get
        {
            for (int ride = 0, hop = 0; ride < Rides.Length && hop + Rides[ride].Hops <= Route.Hops; hop += Rides[ride++].Hops)
            {
                yield return (Rides[ride].Group, Rides[ride].Hops == Route.Hops
                    ? Route
                    : new Route(Route.Links.Slice(hop, Rides[ride].Hops)));
            }
        }
    }

    public bool Equals(Way? other) =>
        other is not null && Route == other.Route && Wavelengths.AsSpan().SequenceEqual(other.Wavelengths.AsSpan())
        && Rides.AsSpan().SequenceEqual(other.Rides.AsSpan());

    public override int GetHashCode() => Route.GetHashCode();
}
