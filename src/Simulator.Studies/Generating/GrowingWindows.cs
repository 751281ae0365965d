namespace Simulator.Studies;

/// <summary>
/// Random windows with one dial. At 0 they lie one after another; at 1 each has grown a random part of the way to each end of the period;
/// at 2 each fills the period. Turning the dial takes any measure of simultaneity through its whole range.
/// </summary>
internal sealed class GrowingWindows
{
    /// <summary>A few demands can only take a measure in steps, and a target between two is met if one is this near.</summary>
    private const double Tolerance = 0.02;

    private const double NearEnough = 1e-5, Full = 2;

    private readonly TimeGrid grid;
    private readonly Core[] cores;

    public GrowingWindows(TimeGrid grid, int count, ref Dice dice)
    {
        (this.grid, cores) = (grid, new Core[count]);
        var starts = Starts(grid.Ticks, count, ref dice);
        for (var index = 0; index < count; index++)
        {
            var room = (index + 1 < count ? starts[index + 1] : grid.Ticks) - starts[index];
            cores[index] =
                new Core(starts[index], starts[index] + 1 + (long)(dice.NextDouble() * room), dice.NextDouble(), dice.NextDouble());
        }
        dice.Shuffle(cores.AsSpan());
    }

    /// <summary>The windows at which the measure is nearest to the target.</summary>
    /// <exception cref="PlanningException">None is near, with the values that can be reached.</exception>
    public Window[] Reach(string flag, double target, Func<Window[], double> measure)
    {
        var (below, above) = (Try(0), Try(Full));
        var demands = Words.Count(cores.Length, "demand");
        if (!(target >= below.Value && target <= above.Value))
        {
            var advice = below.Value > 0 && target < below.Value ? " A longer --period or a finer --resolution lowers that." : "";
            var (least, most) = (Math.Ceiling(below.Value * 1e4) / 1e4, Math.Floor(above.Value * 1e4) / 1e4);
            throw new PlanningException(
                Invariant($"{flag} {target} cannot be reached: for {demands} it runs from {least} to {most}.{advice}"));
        }

        while (above.Dial - below.Dial > 1e-14 && Math.Min(target - below.Value, above.Value - target) > NearEnough)
        {
            var middle = Try((below.Dial + above.Dial) / 2);
            (below, above) = middle.Value < target ? (middle, above) : (below, middle);
        }
        var nearest = target - below.Value <= above.Value - target ? below : above;
        return Math.Abs(nearest.Value - target) <= Tolerance
            ? At(nearest.Dial)
            : throw new PlanningException(Invariant(
                $"{flag} {target} cannot be reached: for {demands} the nearest are {below.Value:0.####} and {above.Value:0.####}."));

        (double Dial, double Value) Try(double dial) => (dial, measure(At(dial)));
    }

    /// <summary>In rising order: random and all different, unless there are too few ticks for that, and then evenly spread.</summary>
    private static long[] Starts(long ticks, int count, ref Dice dice)
    {
        var starts = new long[count];
        for (var index = 0; index < count; index++)
            starts[index] = (long)(dice.NextDouble() * (ticks - count + 1));
        Array.Sort(starts);
        return [.. starts.Select((start, index) => count <= ticks ? start + index : index * ticks / count)];
    }

    private Window[] At(double dial) => Array.ConvertAll(cores, core => new Window(
        grid[core.Start - Growth(dial, core.Earlier, core.Start)], grid[core.End + Growth(dial, core.Later, grid.Ticks - core.End)]));

    private static long Growth(double dial, double pace, long room) =>
        (long)Math.Round(room * (dial <= 1 ? dial * pace : pace + (dial - 1) * (1 - pace)));

    /// <summary>A window in ticks with the dial at 0, and how fast it grows each way.</summary>
    private readonly record struct Core(long Start, long End, double Earlier, double Later);
}
