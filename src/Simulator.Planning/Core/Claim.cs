namespace Simulator.Planning.Core;

internal enum ClaimRole : byte
{
    Working,
    Backup,

    /// <summary>A backup that is becoming the working route. Shared backups give way to it.</summary>
    Switchover,
}

/// <summary>
/// What a demand would hold on one route, before any wavelengths are chosen. The demand says what service is owed, and
/// the claim what that takes: whatever counts or places channels reads their number and their time from here.
/// </summary>
internal readonly record struct Claim
{
    private Claim(Demand demand, Route route, ImmutableArray<Segment> segments, ClaimRole role, Scenarios scenarios)
    {
        Segments = segments;
        Demand = demand;
        Route = route;
        Role = role;
        Scenarios = scenarios;
        Width = segments.IsEmpty ? demand.Lightpaths : WidestOf(segments);
        Window = demand.Window;
    }

    public Demand Demand { get; }

    public Route Route { get; init; }

    /// <summary>When the channels are held.</summary>
    public Window Window { get; init; }

    public Scenarios Scenarios { get; }

    /// <summary>The channels that it takes on each fibre. Where its segments differ, those of the widest.</summary>
    public int Width { get; init; }

    /// <summary>None without modes. Whatever carriers they name mean nothing here.</summary>
    public ImmutableArray<Segment> Segments { get; private init; }

    /// <summary>A claim for each piece that chooses its own channels: each segment, or else the whole.</summary>
    public Claim[] Parts
    {
        get
        {
            var whole = this;
            return Segments.Length > 1 ? [.. Segments.Select(whole.On)] : [whole];
        }
    }

    /// <summary>
    /// For one of its <see cref="Parts"/>, the neighbouring channels that go together. A lightpath has one.
    /// </summary>
    public int CarrierWidth => Segments.IsEmpty ? 1 : Segments[0].Mode.Slots;

    /// <summary>For one of its <see cref="Parts"/>, its carriers or else its lightpaths.</summary>
    public int Carriers => Segments.IsEmpty ? Width : Segments[0].Count;

    /// <summary>Its route and segments, with no channels chosen.</summary>
    public Way Unplaced => new(Route) { Segments = RouteOption.Unplaced(Segments) };

    /// <summary>Wavelengths that it must have, which may be fewer than its width. A backup has none.</summary>
    public ImmutableArray<int> Stated => IsBackup ? [] : Demand.Wavelengths;

    public ClaimRole Role { get; }

    public bool IsBackup => Role == ClaimRole.Backup;

    public bool IsDuplex => Demand.Duplex;

    public ImmutableArray<Link> Fibres => Route.Fibres(IsDuplex);

    /// <summary>The wavelengths or slots that have failed the demand on its route.</summary>
    public int[] Failed => Demand.FailedChannels.IsEmpty ? [] : FailedOn(Route, Demand);

    /// <summary>No claim of the demand is narrower, whatever its route.</summary>
    public static int LeastWidth(Demand demand) => demand.Gbps is null ? demand.Lightpaths : 1;

    /// <summary>
    /// The working claim of a demand's first option, for a search that keeps one width and one window for all.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another option has another width or window.</exception>
    public static Claim CommonTo(Demand demand, ImmutableArray<RouteOption> options)
    {
        var first = options[0].WorkingClaim(demand);
        foreach (var option in options)
        {
            var claim = option.WorkingClaim(demand);
            if (claim.Width != first.Width || claim.Window != first.Window)
                throw new InvalidOperationException($"The options of demand '{demand.Id}' differ in width or window.");
        }

        return first;
    }

    public static Claim Working(Demand demand, Route route, ImmutableArray<Segment> segments) =>
        new(demand, route, segments, ClaimRole.Working, Scenarios.All);

    public static Claim Working(Demand demand, Way way) => Working(demand, way.Route, way.Segments);

    public static Claim Working(Circuit circuit) => Working(circuit.Demand, circuit.Working);

    public static Claim Backup(
        Network network,
        Demand demand,
        Route working,
        Route backup,
        ImmutableArray<Segment> segments) =>
        new(demand, backup, segments, ClaimRole.Backup, Scenarios.OfBackup(network, demand, working));

    public static Claim Backup(Network network, Demand demand, Route working, Way backup) =>
        Backup(network, demand, working, backup.Route, backup.Segments);

    /// <summary>For a circuit that has a backup.</summary>
    public static Claim Backup(Network network, Circuit circuit) =>
        Backup(network, circuit.Demand, circuit.Working.Route, circuit.Backup!);

    public static Claim Switchover(Demand demand, Way backup) =>
        new(demand, backup.Route, backup.Segments, ClaimRole.Switchover, Scenarios.NoFailure);

    /// <summary>The way that some <see cref="Parts"/> make up.</summary>
    /// <param name="parts">In order, each with its wavelengths or its carriers' first slots.</param>
    public static Way WayOf(ReadOnlySpan<(Claim Part, ImmutableArray<int> Channels)> parts)
    {
        var (first, channels) = parts[0];
        if (first.Segments.IsEmpty)
            return new Way(first.Route, channels);

        ImmutableArray<Segment> segments = [];
        foreach (var (part, carriers) in parts)
            segments = segments.Add(part.Segments[0] with { Carriers = carriers });

        var route = segments.Length == 1
            ? first.Route
            : new Route([.. segments.SelectMany(segment => segment.Route.Links)]);
        return new Way(route) { Segments = segments };
    }

    /// <summary>The part of it that lies on a segment.</summary>
    public Claim On(Segment segment) =>
        this with { Route = segment.Route, Width = segment.Width, Segments = [segment] };

    /// <summary>The same on one hop alone, to ask which channels are taken there.</summary>
    public Claim On(Link link) => this with { Route = new Route([link]) };

    /// <summary>Whether some fibre has fewer channels than it takes there.</summary>
    public bool IsTooWideFor(Network network) => Segments.IsEmpty
        ? Width > network.Capacity(Route)
        : Segments.Any(segment => segment.Width > network.Capacity(segment.Route));

    /// <summary>The channels that it takes on one of its fibres.</summary>
    public int WidthOn(Link link)
    {
        if (Segments.Length < 2)
            return Width;

        return Segments.First(segment => segment.Route.Crosses(link.SpanNumber)).Width;
    }

    /// <summary>Whether the two can be in use at once, so that they cannot have the same channel.</summary>
    public bool Excludes(in Claim other) => Window.Overlaps(other.Window) && Scenarios.Meets(other.Scenarios);

    private static int WidestOf(ImmutableArray<Segment> segments)
    {
        var widest = 0;
        foreach (var segment in segments)
            widest = Math.Max(widest, segment.Width);
        return widest;
    }

    private static int[] FailedOn(Route route, Demand demand) =>
        [.. demand.FailedChannels.Where(each => route.Links.Contains(each.Link)).Select(each => each.Wavelength)];
}
