using System.Collections.Immutable;

namespace Simulator.Testing.Streams;

/// <summary>What a working route or a backup holds, for the window of its demand.</summary>
public sealed record Holding(Demand Demand, ImmutableArray<Fibre> Route)
{
    /// <summary>None with full conversion.</summary>
    public ImmutableArray<int> Wavelengths { get; init; } = [];

    /// <summary>None without modes, or while it is only wanted.</summary>
    public ImmutableArray<HeldSegment> Segments { get; init; } = [];

    /// <summary>Each segment as a holding of as many lightpaths as it has slots, or else the whole.</summary>
    public IEnumerable<Holding> Parts => Segments.IsEmpty ? [this] : Segments.Select(PartOn);

    /// <summary>The band group that it rides on each fibre of its route. None without bands.</summary>
    public ImmutableArray<string> GroupOnHop { get; init; } = [];

    /// <summary>The single failures that would call on a shared backup. Null for whatever shares no channel.</summary>
    public IReadOnlySet<string>? SharedUnder { get; init; }

    /// <summary>Whether it is only kept for a booking that an outage has driven off it.</summary>
    public bool IsClaim { get; init; }

    public Window Window => Demand.Window;

    /// <summary>Its route, and for a duplex demand the way back as well.</summary>
    public IEnumerable<ImmutableArray<Fibre>> Directions =>
        Demand.Duplex ? [Route, [.. Route.Reverse().Select(fibre => fibre.Reverse())]] : [Route];

    public IEnumerable<Fibre> Fibres => Directions.SelectMany(route => route);

    public bool Crosses(Fibre fibre) => Route.Contains(fibre) || (Demand.Duplex && Route.Contains(fibre.Reverse()));

    /// <summary>Whether the two could ever need their channels at the same moment.</summary>
    public bool CompetesWith(Holding other) =>
        Window.Overlaps(other.Window)
        && (SharedUnder is null || other.SharedUnder is null || SharedUnder.Overlaps(other.SharedUnder));

    /// <summary>
    /// The most lightpaths that some holdings need at one instant of a window, under any one failure.
    /// </summary>
    public static int PeakLoad(IReadOnlyCollection<Holding> holdings, Window window) =>
        Starts(holdings, window).Max(instant => LoadAt(holdings, instant));

    /// <summary>The instants of a window at which the load can be at its highest.</summary>
    public static IEnumerable<Instant> Starts(IEnumerable<Holding> holdings, Window window) =>
        holdings.Select(holding => holding.Window.Start).Where(window.Contains).Append(window.Start);

    public static int LoadAt(IEnumerable<Holding> holdings, Instant instant)
    {
        var present = holdings.Where(holding => holding.Window.Contains(instant)).ToList();
        var unshared = present.Where(holding => holding.SharedUnder is null).Sum(holding => holding.Demand.Lightpaths);
        var sharedByFailure =
            from holding in present
            from failure in holding.SharedUnder ?? Enumerable.Empty<string>()
            group holding.Demand.Lightpaths by failure into calledOn
            select calledOn.Sum();
        return unshared + sharedByFailure.DefaultIfEmpty().Max();
    }

    private Holding PartOn(HeldSegment segment) => this with
    {
        Demand = Demand with { Lightpaths = segment.Slots.Length },
        Route = segment.Route,
        Wavelengths = segment.Slots,
        Segments = [],
    };
}
