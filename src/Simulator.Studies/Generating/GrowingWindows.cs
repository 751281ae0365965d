namespace Simulator.Studies;

/// <summary>
/// Random windows that grow with one number. At a growth of 0 they lie one after another. At 1 each has come a random
/// part of the way to each end of the period, and at 2 each fills it. On the way, any measure of simultaneity goes
/// through its whole range.
/// </summary>
internal sealed class GrowingWindows
{
    private const double FullGrowth = 2;

    /// <summary>A few demands take a measure in steps. A target between two is met if one is this near.</summary>
    private const double Tolerance = 0.02;

    // The bisection ends when the measure is this near the target, or when it has found a step in the measure.
    private const double NearEnough = 1e-5;
    private const double FinestGrowth = 1e-14;

    private readonly TimeGrid grid;
    private readonly InitialWindow[] initial;

    public GrowingWindows(TimeGrid grid, int count, ref Dice dice)
    {
        this.grid = grid;
        initial = new InitialWindow[count];
        var starts = DrawStarts(grid.Ticks, count, ref dice);
        for (var index = 0; index < count; index++)
        {
            var start = starts[index];
            var nextStart = index + 1 < count ? starts[index + 1] : grid.Ticks;
            var end = start + 1 + dice.Below(nextStart - start);
            initial[index] = new InitialWindow(start, end, StartPace: dice.NextDouble(), EndPace: dice.NextDouble());
        }
        dice.Shuffle(initial.AsSpan());
    }

    /// <summary>The windows at which the measure is nearest to the target.</summary>
    /// <exception cref="PlanningException">None is near, with the values that can be reached.</exception>
    public Window[] Reach(string flag, double target, Func<Window[], double> measure)
    {
        var below = Measure(0);
        var above = Measure(FullGrowth);
        if (!(below.Value <= target && target <= above.Value))
            throw Unreachable(flag, target, DescribeRange(below.Value, above.Value, target));

        while (above.Growth - below.Growth > FinestGrowth && Miss(below) > NearEnough && Miss(above) > NearEnough)
        {
            var middle = Measure((below.Growth + above.Growth) / 2);
            if (middle.Value < target)
                below = middle;
            else
                above = middle;
        }

        var nearest = Miss(below) <= Miss(above) ? below : above;
        if (Miss(nearest) > Tolerance)
            throw Unreachable(flag, target, Invariant($"the nearest are {below.Value:0.####} and {above.Value:0.####}."));
        return WindowsAt(nearest.Growth);

        Sample Measure(double growth) => new(growth, measure(WindowsAt(growth)));

        double Miss(Sample sample) => Math.Abs(sample.Value - target);
    }

    /// <summary>The ends are rounded inwards, so that each can be reached as it is printed.</summary>
    private static string DescribeRange(double least, double most, double target)
    {
        var from = Math.Ceiling(least * 1e4) / 1e4;
        var to = Math.Floor(most * 1e4) / 1e4;
        var advice = least > 0 && target < least ? " A longer --period or a finer --resolution lowers that." : "";
        return Invariant($"it runs from {from} to {to}.{advice}");
    }

    /// <summary>In rising order: random and all different or, with too few ticks for that, evenly spread.</summary>
    private static long[] DrawStarts(long ticks, int count, ref Dice dice)
    {
        var drawn = dice.SortedBelow(ticks - count + 1, count);
        return [.. drawn.Select((start, index) => count <= ticks ? start + index : index * ticks / count)];
    }

    /// <summary>
    /// How many of the ticks between one end of a window and that of the period the window has taken.
    /// </summary>
    private static long Taken(long room, double pace, double growth)
    {
        var share = growth <= 1 ? growth * pace : pace + (growth - 1) * (1 - pace);
        return (long)Math.Round(room * share);
    }

    private PlanningException Unreachable(string flag, double target, string reason) =>
        new(Invariant($"{flag} {target} cannot be reached: for {Words.Count(initial.Length, "demand")} {reason}"));

    private Window[] WindowsAt(double growth) => Array.ConvertAll(initial, window =>
    {
        var start = window.Start - Taken(window.Start, window.StartPace, growth);
        var end = window.End + Taken(grid.Ticks - window.End, window.EndPace, growth);
        return new Window(grid[start], grid[end]);
    });

    /// <summary>A window in ticks before it grows, and how fast each of its ends moves out.</summary>
    private readonly record struct InitialWindow(long Start, long End, double StartPace, double EndPace);

    private readonly record struct Sample(double Growth, double Value);
}
