namespace Simulator.Planning.Spectrum;

/// <summary>What has happened to a band group, and so cannot be told from its riders.</summary>
/// <param name="Since">When it first came up.</param>
/// <param name="Bands">The most bands with which it has been up.</param>
/// <param name="Until">When it lost its last rider, or was closed.</param>
/// <param name="IsClosed">It no longer fits its fibres, so it holds nothing more and its riders must leave.</param>
/// <param name="Numbers">While it is up, its band numbers on each hop.</param>
internal sealed record GroupHistory(Instant? Since, int Bands, Instant? Until, bool IsClosed, ImmutableArray<ImmutableArray<int>>? Numbers)
{
    public static GroupHistory None { get; } = new(null, 0, null, false, null);
}

/// <summary>Some bands for a stretch of time, which unlike a window may be empty.</summary>
internal readonly record struct Shape(Instant Start, Instant End, int Bands)
{
    public bool IsEmpty => End <= Start;

    public Window Window => new(Start, End);

    public bool Overlaps(Window window) => Start < window.End && window.Start < End;

    public Shape From(Instant instant) => this with { Start = Instant.Max(Start, instant) };

    /// <summary>What a larger shape adds to this one: before it, during it and after it.</summary>
    public Shape[] GrowthTo(Shape larger) => IsEmpty
        ? [larger]
        : [larger with { End = Start }, this with { Bands = larger.Bands - Bands }, larger with { Start = End }];
}

/// <summary>
/// A band group as its riders make it: it lasts from the first to the last, and has the bands that they need at their worst. Once it
/// has come up its start is fixed, and it never shrinks, because a group counts at its largest for its whole window.
/// </summary>
internal sealed class BookedGroup
{
    /// <summary>
    /// A group that grows raises peaks all the way back to its start, so its neighbours' past must be kept for as long as it may grow.
    /// After this long it takes only riders that fit.
    /// </summary>
    public static readonly TimeSpan Youth = TimeSpan.FromDays(1);

    public BookedGroup(string id, Route route, HoldList riders, GroupHistory history, int bandSize)
    {
        (Id, Route, Riders, History, BandSize) = (id, route, riders, history, bandSize);
        var (start, end) = (Instant.MaxValue, Instant.MinValue);
        foreach (ref readonly var rider in riders.Overlapping(Window.Always))
            (start, end) = (Instant.Min(start, rider.Window.Start), Instant.Max(end, rider.Window.End));
        var bands = history.IsClosed ? history.Bands : Math.Max(history.Bands, BandsIn(Window.Always));
        Shape = new Shape(history.Since ?? start, history.Until ?? end, bands);
    }

    public static IComparer<BookedGroup> ById { get; } =
        Comparer<BookedGroup>.Create((one, other) => string.CompareOrdinal(one.Id, other.Id));

    public string Id { get; }

    public Route Route { get; }

    public HoldList Riders { get; }

    public GroupHistory History { get; }

    public int BandSize { get; }

    public Shape Shape { get; }

    public Instant GrowsUntil => History.Since + Youth ?? Instant.MaxValue;

    /// <summary>
    /// The bands that the riders need in a window with some more lightpaths, under the worst of these failures, or of all.
    /// </summary>
    public int BandsIn(Window window, int[]? calledOnBy = null, int more = 0) =>
        BandGroup.BandsFor(LoadSweep.WorstCase(Riders, HoldList.Empty, window, calledOnBy).Load + more, BandSize);

    /// <summary>The shape that it would have with one more rider.</summary>
    public Shape ShapeWith(Claim claim) => new(
        History.Since ?? Instant.Min(Shape.Start, claim.Window.Start),
        Instant.Max(Shape.End, claim.Window.End),
        Math.Max(Shape.Bands, BandsIn(claim.Window, claim.CalledOnBy, claim.Demand.Lightpaths)));

    public BookedGroup With(HoldList riders, GroupHistory history) => new(Id, Route, riders, history, BandSize);
}
