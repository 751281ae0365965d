using System.Globalization;

namespace Simulator.Reports;

/// <summary>A marked value on an axis.</summary>
public readonly record struct Tick(double At, string Text);

/// <summary>One axis of a chart, with round values to mark on it.</summary>
public sealed record Axis(string Title, double From, double To, IReadOnlyList<Tick> Ticks)
{
    private const double Second = 1000;
    private const double Minute = 60 * Second;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    /// <summary>A relative difference that only rounding could have made.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// The share of the values' range that is left free at each end, so that no marker is on the edge.
    /// </summary>
    private const double Padding = 0.05;

    /// <summary>From here on, a label has an exponent.</summary>
    private const double Huge = 1e12;

    /// <summary>In pixels, with a share of the chart's margins.</summary>
    private const int RoomForTime = 72;

    private static readonly double[] TimeSteps =
    [
        Second, 5 * Second, 15 * Second,
        Minute, 5 * Minute, 15 * Minute, 30 * Minute,
        Hour, 2 * Hour, 4 * Hour, 6 * Hour, 12 * Hour,
        Day,
    ];

    internal bool IsLogarithmic { get; private init; }

    /// <summary>For a horizontal axis whose labels are too long to stand side by side.</summary>
    internal bool HasSlantedLabels { get; init; }

    /// <summary>From 0 to a round number that is not below <paramref name="highest"/>.</summary>
    /// <param name="finest">The least step. Counts have 1.</param>
    internal static Axis UpTo(string title, double highest, double finest = 1)
    {
        var step = Math.Max(finest, RoundUp(highest / 5));
        var top = Math.Max(1, Math.Ceiling(highest / step)) * step;
        return new Axis(title, 0, top, [.. Multiples(step, 0, top).Select(NumberTick)]);
    }

    /// <summary>From exactly one count to another.</summary>
    internal static Axis Between(string title, int from, int to)
    {
        var step = Math.Max(1, RoundUp((to - from) / 8.0));
        return new Axis(title, from, to, [.. Multiples(step, from, to).Select(NumberTick)]);
    }

    /// <summary>A little wider than some values, wherever they lie.</summary>
    internal static Axis Around(string title, IEnumerable<double> values, int mostSteps = 9)
    {
        var lowest = values.DefaultIfEmpty().Min();
        var highest = values.DefaultIfEmpty().Max();
        var magnitude = Math.Max(1, Math.Abs(highest));
        var areAlike = highest - lowest <= Rounding * magnitude;
        var margin = Padding * (areAlike ? magnitude : highest - lowest);
        var from = lowest - margin;
        var to = highest + margin;
        var finest = values.All(double.IsInteger) ? 1 : 0;
        var step = Math.Max(finest, RoundUp((to - from) / mostSteps));
        return new Axis(title, from, to, [.. Multiples(step, from, to).Select(NumberTick)]);
    }

    /// <summary>A logarithmic scale between the round numbers that enclose some values, all above 0.</summary>
    internal static Axis Logarithmic(string title, IEnumerable<double> values)
    {
        var lowest = values.Min();
        var highest = values.Max();
        var firstPower = (int)Math.Floor(Math.Log10(lowest)) - 1;
        var lastPower = (int)Math.Ceiling(Math.Log10(highest)) + 1;
        double[] factors = highest / lowest > 1000 ? [1] : [1, 2, 5];
        var round =
            from power in Enumerable.Range(firstPower, lastPower - firstPower + 1)
            from factor in factors
            select factor * Math.Pow(10, power);

        // One step beyond a round value would be a whole power of ten, so a marker may stand on the edge instead.
        var bottom = round.Last(value => value <= lowest * (1 + Rounding));
        var top = round.First(value => value >= highest * (1 - Rounding) && value > bottom);
        var ticks = round.Where(value => value >= bottom && value <= top).Select(NumberTick);
        return new Axis(title, bottom, top, [.. ticks]) { IsLogarithmic = true };
    }

    /// <summary>Names that stand side by side, at 0, 1, 2 and so on.</summary>
    internal static Axis OfCategories(string title, IReadOnlyList<string> names) =>
        new(title, -0.5, names.Count - 0.5, [.. names.Select((name, index) => new Tick(index, name))]);

    /// <summary>Its values are an <see cref="Instant"/>'s milliseconds.</summary>
    internal static Axis OfTime(Instant start, Instant end, int mostTicks = 7)
    {
        var from = start.Milliseconds;
        var to = Instant.Max(end, start + TimeSpan.FromMinutes(1)).Milliseconds;
        var leastStep = (double)(to - from) / mostTicks;
        var step = TimeSteps.FirstOrDefault(each => each >= leastStep, Day * RoundUp(leastStep / Day));
        var title = $"{Display.Dates(start, new Instant(to))}, UTC";
        return new Axis(title, from, to, [.. Multiples(step, from, to).Select(at => TimeTick(at, step))]);
    }

    /// <summary>How many times can be named side by side on a chart of some width.</summary>
    internal static int TimeTicksIn(int pixels) => Math.Max(2, pixels / RoomForTime);

    /// <summary>For an axis of numbered rows, each one unit high: a number stands in the middle of its row.</summary>
    internal Axis NamingRows() =>
        this with { Ticks = [.. Ticks.Where(tick => tick.At < To).Select(tick => tick with { At = tick.At + 0.5 })] };

    /// <summary>With every second tick, or every third and so on, if there are more than so many.</summary>
    internal Axis Thinned(int mostTicks)
    {
        var stride = 1 + (Ticks.Count - 1) / Math.Max(1, mostTicks);
        return this with { Ticks = [.. Ticks.Where((_, index) => index % stride == 0)] };
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    internal double Share(double value)
    {
        if (To <= From || value <= From)
            return 0;
        var share = IsLogarithmic ? Math.Log(value / From) / Math.Log(To / From) : (value - From) / (To - From);
        return Math.Clamp(share, 0, 1);
    }

    private static Tick NumberTick(double at)
    {
        var format = Math.Abs(at) < Huge ? "#,0.##########" : "0.###e0";
        return new Tick(at, at.ToString(format, CultureInfo.InvariantCulture));
    }

    private static Tick TimeTick(double at, double step)
    {
        var layout = step switch
        {
            >= 50 * Day => "MMM yyyy",
            _ when at % Day == 0 => "d MMM",
            < Minute => "HH:mm:ss",
            _ => "HH:mm",
        };
        return new Tick(at, Display.Time(new Instant((long)at), layout));
    }

    /// <summary>The least 1, 2 or 5 times a power of ten that is not below a value.</summary>
    private static double RoundUp(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(value, Rounding))));
        var factor = (value / power) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return power * factor;
    }

    private static IEnumerable<double> Multiples(double step, double from, double to)
    {
        var first = (long)Math.Ceiling(from / step);
        var last = (long)Math.Floor(to / step + Rounding);
        for (var index = first; index <= last; index++)
            yield return index * step;
    }
}
