namespace Simulator.Dashboard;

/// <summary>One axis of a chart, with round values to mark on it.</summary>
public sealed record Axis(string Title, double From, double To, IReadOnlyList<(double At, string Text)> Ticks)
{
    private const double Second = 1000, Minute = 60 * Second, Hour = 60 * Minute, Day = 24 * Hour;

    private static readonly double[] TimeSteps =
        [Second, 5 * Second, 15 * Second, Minute, 5 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour, 4 * Hour, 6 * Hour, 12 * Hour, Day];

    /// <summary>From 0 to a round number that is not below <paramref name="highest"/>.</summary>
    /// <param name="finest">The least step. Counts have 1.</param>
    internal static Axis UpTo(string title, double highest, double finest = 1)
    {
        var step = Math.Max(finest, Round(highest / 5));
        var top = Math.Max(1, Math.Ceiling(highest / step)) * step;
        return new(title, 0, top, [.. Multiples(step, 0, top).Select(value => (value, Display.Figure(value)))]);
    }

    /// <summary>Its values are an <see cref="Instant"/>'s milliseconds.</summary>
    internal static Axis OfTime(Instant start, Instant end, int mostTicks = 7)
    {
        var (from, to) = (start.Milliseconds, Math.Max(end.Milliseconds, (start + TimeSpan.FromMinutes(1)).Milliseconds));
        var least = (double)(to - from) / mostTicks;
        var step = TimeSteps.FirstOrDefault(each => each >= least, Day * Round(least / Day));
        return new("Time (UTC)", from, to, [.. Multiples(step, from, to).Select(at => (at, Display.Time(new Instant((long)at), Layout(at))))]);

        string Layout(double at) => step >= 50 * Day ? "MMM yyyy" : at % Day == 0 ? "d MMM" : step < Minute ? "HH:mm:ss" : "HH:mm";
    }

    internal Axis CutAt(double most) => this with { To = Math.Min(To, most), Ticks = [.. Ticks.Where(tick => tick.At <= most)] };

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    internal double Share(double value) => To > From ? Math.Clamp((value - From) / (To - From), 0, 1) : 0;

    /// <summary>The least 1, 2 or 5 times a power of ten that is not below a value.</summary>
    private static double Round(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(value, 1e-9))));
        return power * (value / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static IEnumerable<double> Multiples(double step, double from, double to)
    {
        for (var index = Math.Ceiling(from / step); index <= to / step + 1e-9; index++)
            yield return index * step;
    }
}
