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
            var start = 0;
            foreach (var (group, hops) in Rides)
            {
                // A user's plan may have rides that run past the end, which the audit reports.
                if (start + hops > Route.Hops)
                    yield break;

                yield return (group, hops == Route.Hops ? Route : new Route(Route.Links.Slice(start, hops)));
                start += hops;
            }
        }
    }

    public bool Equals(Way? other) =>
        other is not null
        && Route == other.Route
        && Wavelengths.AsSpan().SequenceEqual(other.Wavelengths.AsSpan())
        && Rides.AsSpan().SequenceEqual(other.Rides.AsSpan());

    public override int GetHashCode() => Route.GetHashCode();
}
