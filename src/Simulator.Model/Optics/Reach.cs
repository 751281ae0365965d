using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>How far each mode carries in one network, and so where a route is cut and which modes it takes.</summary>
internal sealed class Reach(Network network)
{
    private readonly SignalQuality quality = new(network);

    /// <summary>
    /// In dB over 0.1 nm, before the margin: for a duplex circuit, that of the worse direction. Null if unknown.
    /// </summary>
    public double? Gsnr(Mode mode, ReadOnlySpan<Link> links, bool duplex) => quality.Gsnr(mode, links, duplex);

    /// <summary>The GSNR that a mode needs, with the margin. Null if only its length limits it.</summary>
    public double? GsnrNeededBy(Mode mode) => mode.Osnr + quality.Margin;

    public bool Carries(Mode mode, ReadOnlySpan<Link> links, bool duplex) => Carries(mode, links, KmOf(links), duplex);

    /// <summary>Those that a demand may take: the one that it names, or else all.</summary>
    public ImmutableArray<Mode> ModesFor(string? named) =>
        named is null ? network.Modes : network.Modes.RemoveAll(mode => mode.Id != named);

    /// <summary>
    /// Whether a route can be cut so that some mode carries over each part. A demand's rate plays no part in that.
    /// </summary>
    public bool Serves(Route route, string? mode, bool duplex) =>
        !SegmentsOf(route, ModesFor(mode), gbps: 0, duplex).IsEmpty;

    /// <summary>For a demand with a rate. None if the route is too far for it.</summary>
    public ImmutableArray<Segment> SegmentsOf(Demand demand, Route route) =>
        SegmentsOf(route, ModesFor(demand.Mode), demand.Gbps!.Value, demand.Duplex);

    /// <summary>
    /// The cut with the fewest regenerators, and of those the one with the fewest slots over all its links.
    /// </summary>
    private ImmutableArray<Segment> SegmentsOf(Route route, ImmutableArray<Mode> modes, double gbps, bool duplex)
    {
        if (BestMode(modes, route.Links.AsSpan(), gbps, duplex) is { } direct)
            return [new Segment(route, direct, direct.CarriersFor(gbps))];

        // The best cut of the route up to each node that can end a segment, by that node's place on it.
        var cuts = new Cut?[route.Hops + 1];
        cuts[0] = new Cut([], Slots: 0);
        for (var end = 1; end <= route.Hops; end++)
        {
            if (end < route.Hops && !network.Regenerates(network.From(route.Links[end])))
                continue;

            for (var start = 0; start < end; start++)
            {
                if (cuts[start] is not { } before)
                    continue;

                var links = route.Links[start..end];
                if (BestMode(modes, links.AsSpan(), gbps, duplex) is not { } mode)
                    continue;

                var cut = before.Then(new Segment(new Route(links), mode, mode.CarriersFor(gbps)));
                if (cuts[end] is not { } known || cut.Beats(known))
                    cuts[end] = cut;
            }
        }

        return cuts[^1]?.Segments ?? [];
    }

    /// <summary>Of those that reach, the one that needs the fewest slots, and then the fewest carriers.</summary>
    private Mode? BestMode(ImmutableArray<Mode> modes, ReadOnlySpan<Link> links, double gbps, bool duplex)
    {
        var km = KmOf(links);
        Mode? best = null;
        var least = (Slots: int.MaxValue, Carriers: 0);
        foreach (var mode in modes)
        {
            var carriers = mode.CarriersFor(gbps);
            var needs = (carriers * mode.Slots, carriers);
            if (needs.CompareTo(least) < 0 && Carries(mode, links, km, duplex))
            {
                best = mode;
                least = needs;
            }
        }

        return best;
    }

    private bool Carries(Mode mode, ReadOnlySpan<Link> links, double km, bool duplex) =>
        LengthLimit.Of(mode).Allows(km)
        && (GsnrNeededBy(mode) is not { } needed || Gsnr(mode, links, duplex) >= needed);

    private double KmOf(ReadOnlySpan<Link> links)
    {
        var km = 0.0;
        foreach (var link in links)
            km += network.SpanOf(link).Km;
        return km;
    }

    private sealed record Cut(ImmutableArray<Segment> Segments, long Slots)
    {
        public Cut Then(Segment segment) => new(Segments.Add(segment), Slots + segment.SlotHops);

        public bool Beats(Cut other) => (Segments.Length, Slots).CompareTo((other.Segments.Length, other.Slots)) < 0;
    }
}
