using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A <see cref="Segment"/>, by ids.</summary>
/// <param name="Carriers">The first slot of each.</param>
public sealed record NamedSegment(ImmutableArray<string> Route, string Mode, ImmutableArray<int> Carriers)
{
    /// <summary>The centre of each carrier. Only a network with a grid has frequencies.</summary>
    public ImmutableArray<double>? Thz { get; init; }

    /// <summary>In dB over 0.1 nm, before the margin, where it is known.</summary>
    public double? Gsnr { get; init; }

    internal static NamedSegment Of(Network network, Segment segment, bool duplex)
    {
        var (route, mode, _) = segment;
        return new NamedSegment(network.SpanIds(route), mode.Id, segment.Carriers)
        {
            Thz = network.Grid is { } grid
                ? [.. segment.Carriers.Select(first => grid.CentreOf(first, mode.Slots))]
                : null,
            Gsnr = network.Reach.Gsnr(mode, route.Links.AsSpan(), duplex),
        };
    }

    /// <summary>Unlike <c>==</c>, this compares lists by their items, and leaves out what follows from them.</summary>
    internal bool IsSameAs(NamedSegment other) =>
        Mode == other.Mode && Route.SequenceEqual(other.Route) && Carriers.SequenceEqual(other.Carriers);

    /// <summary>Null if the spans do not form a route from the node, or the mode is unknown.</summary>
    /// <param name="gbps">It says how many carriers there are where none is placed.</param>
    internal Segment? Resolve(Network network, string start, double gbps)
    {
        if (network.Follow(start, Route) is not { Hops: > 0 } route || network.Reach.ModesFor(Mode) is not [var mode])
            return null;

        var count = Carriers.IsEmpty ? mode.CarriersFor(gbps) : Carriers.Length;
        return new Segment(route, mode, count) { Carriers = Carriers.Sort() };
    }
}
