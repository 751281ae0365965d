using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A <see cref="Way"/>, by ids: the spans from the source on, and the wavelengths unless conversion is full.</summary>
public sealed record NamedWay(ImmutableArray<string> Route, ImmutableArray<int>? Wavelengths = null)
{
    /// <summary>The ids of the band groups that it rides, in order.</summary>
    public ImmutableArray<string>? BandGroups { get; init; }

    /// <summary>For each of <see cref="BandGroups"/>, how many spans of the route it covers.</summary>
    public ImmutableArray<int>? BandHops { get; init; }

    private ImmutableArray<Ride> Rides =>
        BandGroups is { } groups ? [.. groups.Zip(BandHops ?? [], (group, hops) => new Ride(group, hops))] : [];

    internal static NamedWay Of(Network network, Way way) =>
        new(network.SpanIds(way.Route), way.Wavelengths.IsEmpty ? null : way.Wavelengths)
        {
            BandGroups = way.GroupIds,
            BandHops = way.Rides.IsEmpty ? null : ImmutableArray.CreateRange(way.Rides, ride => ride.Hops),
        };

    /// <summary>Unlike <c>==</c>, this compares lists by their items.</summary>
    internal bool IsSameAs(NamedWay? other) =>
        other is not null
        && Route.SequenceEqual(other.Route)
        && (Wavelengths ?? []).SequenceEqual(other.Wavelengths ?? [])
        && (BandGroups ?? []).SequenceEqual(other.BandGroups ?? []);

    /// <summary>Null if the spans do not form a route from the source.</summary>
    internal Way? Resolve(Network network, string source) =>
        network.Follow(source, Route) is { } route ? new Way(route, Wavelengths?.Sort() ?? []) { Rides = Rides } : null;
}
