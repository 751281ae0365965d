namespace Simulator.Planning.Spectrum;

/// <summary>
/// A band group as its riders make it: it lasts from the first to the last, and has the bands that they need at their
/// worst. Once it has come up its start is fixed, and it never shrinks, because a group counts at its largest for its
/// whole window.
/// </summary>
internal sealed class BookedGroup
{
    /// <summary>
    /// A group that grows raises peaks all the way back to its start, so its neighbours' past must be kept for as long
    /// as it may grow. After this long it takes only riders that fit.
    /// </summary>
    public static readonly TimeSpan GrowingTime = TimeSpan.FromDays(1);

    public BookedGroup(string id, Route route, HoldList riders, GroupHistory history, int bandSize)
    {
        Id = id;
        Route = route;
        Riders = riders;
        History = history;
        BandSize = bandSize;

        var start = Instant.MaxValue;
        var end = Instant.MinValue;
        foreach (ref readonly var rider in riders.Overlapping(Window.Always))
        {
            start = Instant.Min(start, rider.Window.Start);
            end = Instant.Max(end, rider.Window.End);
            HoldsOnlyClaims &= IsClaim(rider);
        }

        var bands = history.IsClosed ? history.Bands : Math.Max(history.Bands, BandsIn(Window.Always));
        Shape = new GroupShape(history.Since ?? start, history.Until ?? end, bands);
    }

    public static IComparer<BookedGroup> ById { get; } =
        Comparer<BookedGroup>.Create((one, other) => string.CompareOrdinal(one.Id, other.Id));

    public string Id { get; }

    public Route Route { get; }

    public HoldList Riders { get; }

    public GroupHistory History { get; }

    public int BandSize { get; }

    public GroupShape Shape { get; }

    public bool IsUp => History.Numbers is not null;

    public Instant GrowsUntil => History.Since is { } since ? since + GrowingTime : Instant.MaxValue;

    /// <summary>The ids of the bookings that are away, and whose claims ride it.</summary>
    public IEnumerable<string> Claimants => Riders.All.Where(IsClaim).Select(rider => rider.Circuit.Demand.Id);

    public bool HoldsOnlyClaims { get; } = true;

    /// <summary>The bands that it needs even if no shared backup is called on.</summary>
    public int FirmBands => Math.Max(History.Bands, BandsFor(LoadIn(Window.Always, Scenarios.NoFailure)));

    /// <summary>The bands that the riders need in a window, under the worst failure.</summary>
    public int BandsIn(Window window) => BandsFor(LoadIn(window, Scenarios.All));

    /// <summary>The bands that a claim and the riders beside it need together.</summary>
    public int BandsWith(in Claim claim) => BandsFor(LoadIn(claim.Window, claim.Scenarios) + claim.Width);

    /// <summary>The shape that it would have with one more rider.</summary>
    public GroupShape ShapeWith(in Claim claim) => new(
        History.Since ?? Instant.Min(Shape.Start, claim.Window.Start),
        Instant.Max(Shape.End, claim.Window.End),
        Math.Max(Shape.Bands, BandsWith(claim)));

    public GroupShape ShapeWithoutClaims() =>
        With(HoldList.Of(Riders.All.Where(rider => !IsClaim(rider))), History).Shape;

    /// <summary>The band numbers that it is up on, on one of its links. None while it is down.</summary>
    public ImmutableArray<int> NumbersOn(Link link)
    {
        var hop = Route.Links.IndexOf(link);
        return hop >= 0 && History.Numbers is { } numbers ? numbers[hop] : [];
    }

    /// <summary>The wavelengths that it is up on, on one of its hops, in the order of its places.</summary>
    public int[] WavelengthsOn(int hop) =>
        [.. NumbersOn(Route.Links[hop]).SelectMany(band => Enumerable.Range(band * BandSize, BandSize))];

    public BookedGroup With(HoldList riders, GroupHistory history) => new(Id, Route, riders, history, BandSize);

    private static bool IsClaim(Hold rider) => rider.Circuit.Role != CircuitRole.Service;

    private int LoadIn(Window window, Scenarios scenarios) =>
        LoadSweep.WorstCase(Riders, HoldList.Empty, window, scenarios).Load;

    private int BandsFor(int wavelengths) => BandGroup.BandsFor(wavelengths, BandSize);
}
