namespace Simulator.Studies;

/// <summary>How demands lie in time.</summary>
internal enum TimeShape
{
    /// <summary>Anywhere in one period.</summary>
    Day,

    /// <summary>Over seven days, mostly in office hours.</summary>
    Week,

    /// <summary>All at once, with no times.</summary>
    Static,
}

/// <summary>
/// How many lightpaths each demand has: a uniform draw, or where both ends are equal, as near to that as whole numbers allow.
/// </summary>
internal sealed record Sizes(double Least, double Most)
{
    public int[] Draw(int count, ref Dice dice)
    {
        var sizes = new int[count];
        for (var index = 0; index < count; index++)
            sizes[index] = Least < Most ? (int)Least + dice.Next((int)(Most - Least) + 1) : (int)(Total(index + 1) - Total(index));
        return sizes;
    }

    private long Total(int count) => (long)Math.Floor(count * Least + 0.5);
}

/// <summary>What kind of demand set to draw. With a network and a seed it gives the same set on every machine.</summary>
internal sealed record DemandRecipe
{
    public const int MostDemands = 1_000_000;

    /// <summary>A Monday.</summary>
    public static readonly Instant UsualStart = Instant.Parse("2030-01-07T00:00:00Z");

    public int Count { get; init; } = 100;

    public Sizes Lightpaths { get; init; } = new(1, 10);

    public Pairing Pairs { get; init; }

    public TimeShape Shape { get; init; }

    /// <summary>The <see cref="Simultaneity.Correlation"/> to reach.</summary>
    public double? Correlation { get; init; }

    /// <summary>The <see cref="Simultaneity.Overlap"/> to reach.</summary>
    public double? Overlap { get; init; }

    public Instant Start { get; init; } = UsualStart;

    /// <summary>How long a <see cref="TimeShape.Day"/> is, if not 24 hours.</summary>
    public TimeSpan? Period { get; init; }

    /// <summary>
    /// Every time is a multiple of this after <see cref="Start"/>. Unless it is set, a second, or five minutes in a week.
    /// </summary>
    public TimeSpan? Resolution { get; init; }

    /// <summary>Ends, sizes and times have dice of their own, so sets that differ only in one of these agree in the others.</summary>
    /// <exception cref="PlanningException">No such set can be drawn on this network.</exception>
    public Demand[] Draw(Network network, long seed)
    {
        var (forEnds, forSizes, forTimes) = (Dice.From(seed, 1), Dice.From(seed, 2), Dice.From(seed, 3));
        var ends = NodePairs.Draw(network, Pairs, Count, ref forEnds);
        var sizes = Lightpaths.Draw(Count, ref forSizes);
        var windows = Windows(sizes, ref forTimes);
        return
        [
            .. ends.Select((pair, index) =>
                new Demand(Invariant($"d{index + 1}"), network.Nodes[pair.Source].Id, network.Nodes[pair.Destination].Id, sizes[index],
                    windows[index])),
        ];
    }

    private Window[] Windows(int[] sizes, ref Dice dice)
    {
        if (Conflict() is { } conflict)
            throw new PlanningException(conflict);
        if (Shape == TimeShape.Static)
            return [.. sizes.Select(_ => Window.Always)];
        if (Shape == TimeShape.Week)
            return OfficeHours.Draw(new TimeGrid(Start, TimeSpan.FromDays(7), Resolution ?? TimeSpan.FromMinutes(5)), Count, ref dice);

        var grid = new TimeGrid(Start, Period ?? TimeSpan.FromDays(1), Resolution ?? TimeSpan.FromSeconds(1));
        if (Correlation is { } correlation)
        {
            return new GrowingWindows(grid, Count, ref dice)
                .Reach("--correlation", correlation, each => Simultaneity.Correlation(each, sizes));
        }
        if (Overlap is { } overlap)
            return new GrowingWindows(grid, Count, ref dice).Reach("--overlap", overlap, Simultaneity.Overlap);

        var windows = new Window[Count];
        for (var index = 0; index < Count; index++)
            windows[index] = grid.Draw(ref dice);
        return windows;
    }

    private string? Conflict() => this switch
    {
        { Correlation: not null, Overlap: not null } => "--correlation and --overlap are two measures of one thing: give one of them.",
        { Shape: not TimeShape.Day } when (Correlation ?? Overlap) is not null || Period is not null =>
            $"--correlation, --overlap and --period need --shape day: a {Shape.Name()} set has times of its own.",
        { Shape: TimeShape.Static } when Resolution is not null || Start != UsualStart =>
            "A static set has no times, so it takes no --start or --resolution.",
        _ => null,
    };
}
