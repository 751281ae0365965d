namespace Simulator.Studies;

/// <summary>A period cut into equal ticks, on whose boundaries generated windows start and end.</summary>
internal readonly struct TimeGrid
{
    private readonly Instant start;

    /// <exception cref="PlanningException">The period holds no tick, or leaves the calendar.</exception>
    public TimeGrid(Instant start, TimeSpan period, TimeSpan resolution)
    {
        if (resolution > period)
            throw new PlanningException("--resolution is longer than the whole period.");
        if (start + period == Instant.MaxValue)
            throw new PlanningException("The period would end after the year 9999.");
        this.start = start;
        Resolution = resolution;
        Ticks = period.Ticks / resolution.Ticks;
    }

    public TimeSpan Resolution { get; }

    public long Ticks { get; }

    public Instant this[long tick] => start + TimeSpan.FromTicks(tick * Resolution.Ticks);

    /// <summary>A window between two different boundaries, all pairs being equally likely.</summary>
    public Window DrawWindow(ref Dice dice)
    {
        var boundaries = Ticks + 1;
        var one = dice.Below(boundaries);
        var other = (one + 1 + dice.Below(boundaries - 1)) % boundaries;
        return new Window(this[Math.Min(one, other)], this[Math.Max(one, other)]);
    }
}
