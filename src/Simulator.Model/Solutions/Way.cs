using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A route, and the wavelengths held on it from end to end, in rising order. With full
/// conversion there are none to name.
/// </summary>
public sealed record Way(Route Route, ImmutableArray<int> Wavelengths)
{
    public Way(Route route)
        : this(route, [])
    {
    }

    /// <summary>The band groups that it rides, from the source on. None without bands.</summary>
    public ImmutableArray<Ride> Rides { get; init; } = [];

    /// <summary>
    /// In a network with modes, its parts between regenerators. They hold its slots, and it has no wavelengths.
    /// </summary>
    public ImmutableArray<Segment> Segments { get; init; } = [];

    /// <summary>The highest wavelength or slot named, plus one. It is 0 where none is named.</summary>
    internal int Ceiling => this switch
    {
        { Wavelengths: [.., var highest] } => highest + 1,
        { Segments.IsEmpty: false } => Segments.Max(segment => segment.Ceiling),
        _ => 0,
    };

    /// <summary>Whether it names its wavelengths or its carriers' slots.</summary>
    internal bool NamesChannels => !Wavelengths.IsEmpty || Segments is [{ Carriers.IsEmpty: false }, ..];

    /// <summary>Each part over which it keeps its channels, with those that it names there.</summary>
    internal IEnumerable<(Route Route, ImmutableArray<int> Channels)> Parts =>
        Segments.IsEmpty ? [(Route, Wavelengths)] : Segments.Select(segment => (segment.Route, segment.Slots()));

    /// <summary>The wavelengths or slots that it names on each link of its route.</summary>
    internal ImmutableArray<ImmutableArray<int>> ChannelsByHop =>
        [.. Parts.SelectMany(part => Enumerable.Repeat(part.Channels, part.Route.Hops))];

    /// <summary>Null without bands.</summary>
    internal ImmutableArray<string>? GroupIds =>
        Rides.IsEmpty ? null : ImmutableArray.CreateRange(Rides, ride => ride.Group);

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
        && Rides.AsSpan().SequenceEqual(other.Rides.AsSpan())
        && Segments.AsSpan().SequenceEqual(other.Segments.AsSpan());

    public override int GetHashCode() => Route.GetHashCode();

    /// <summary>The wavelengths or slots that it names on a span of its route.</summary>
    internal ImmutableArray<int> ChannelsOn(Link link) => SegmentOn(link)?.Slots() ?? Wavelengths;

    /// <summary>How many channels a demand takes on a span of its route.</summary>
    internal int WidthOn(Link link, Demand demand) => SegmentOn(link)?.Width ?? demand.Lightpaths;

    /// <summary>Null without modes.</summary>
    internal Segment? SegmentOn(Link link)
    {
        foreach (var segment in Segments)
        {
            if (segment.Route.Crosses(link.SpanNumber))
                return segment;
        }

        return null;
    }
}
