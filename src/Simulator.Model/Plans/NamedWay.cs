using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A <see cref="Way"/>, by ids: the spans from the source on, and the wavelengths unless conversion is full.
/// </summary>
public sealed record NamedWay(ImmutableArray<string> Route, ImmutableArray<int>? Wavelengths = null)
{
    /// <summary>The ids of the band groups that it rides, in order.</summary>
    public ImmutableArray<string>? BandGroups { get; init; }

    /// <summary>For each of <see cref="BandGroups"/>, how many spans of the route it covers.</summary>
    public ImmutableArray<int>? BandHops { get; init; }

    /// <summary>In a network with modes, one for each part between regenerators.</summary>
    public ImmutableArray<NamedSegment>? Segments { get; init; }

    private ImmutableArray<Ride> Rides =>
        BandGroups is { } groups ? [.. groups.Zip(BandHops ?? [], (group, hops) => new Ride(group, hops))] : [];

    internal static NamedWay Of(Network network, Demand demand, Way way) =>
        new(network.SpanIds(way.Route), way.Wavelengths.IsEmpty ? null : way.Wavelengths)
        {
            Segments = way.Segments.IsEmpty
                ? null
                : [.. way.Segments.Select(each => NamedSegment.Of(network, each, demand.Duplex))],
            BandGroups = way.GroupIds,
            BandHops = way.Rides.IsEmpty ? null : ImmutableArray.CreateRange(way.Rides, ride => ride.Hops),
        };

    /// <summary>Unlike <c>==</c>, this compares lists by their items.</summary>
    internal bool IsSameAs(NamedWay? other) =>
        other is not null
        && Route.SequenceEqual(other.Route)
        && (Wavelengths ?? []).SequenceEqual(other.Wavelengths ?? [])
        && (BandGroups ?? []).SequenceEqual(other.BandGroups ?? [])
        && (Segments ?? []).SequenceEqual(other.Segments ?? [], (one, another) => one.IsSameAs(another));

    /// <summary>
    /// The same way, with the frequencies and GSNR that it has in a network. Null if it cannot be laid there.
    /// </summary>
    internal NamedWay? In(Network network, Demand demand) =>
        Resolve(network, demand) is { } way ? Of(network, demand, way) : null;

    /// <summary>Null if the spans do not form a route from the demand's source, or a segment makes no sense.</summary>
    internal Way? Resolve(Network network, Demand demand)
    {
        if (network.Follow(demand.Source, Route) is not { } route)
            return null;

        var way = new Way(route, Wavelengths?.Sort() ?? []) { Rides = Rides };
        var start = demand.Source;
        foreach (var named in Segments ?? [])
        {
            if (named.Resolve(network, start, demand.Gbps ?? 0) is not { } segment)
                return null;

            way = way with { Segments = way.Segments.Add(segment) };
            start = network.EndOf(segment.Route);
        }

        return way;
    }
}
