using System.Globalization;
using System.Numerics;

namespace Simulator.Dashboard;

/// <summary>How figures and times stand on a page. Every time is in UTC.</summary>
internal static class Display
{
    public static string Figure(double? value) => value?.ToString("#,0.##", CultureInfo.InvariantCulture) ?? "–";

    public static string Percent(double share) => share.ToString("0.#%", CultureInfo.InvariantCulture);

    public static string Time(Instant instant, string layout = "ddd d MMM HH:mm") =>
        instant.ToDateTimeOffset().ToString(layout, CultureInfo.InvariantCulture);

    /// <summary>The end leaves out the day, if it is that of the start.</summary>
    public static string Period(Instant start, Instant end) =>
        $"{Time(start)} – {(start.Floor(TimeSpan.FromDays(1)) == end.Floor(TimeSpan.FromDays(1)) ? Time(end, "HH:mm") : Time(end))}";

    public static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"a, b, c and 20 more".</summary>
    public static string Some(IReadOnlyCollection<string> names, int most = 6) =>
        Names.List(names.Count <= most ? names : names.Take(most).Append($"{Figure(names.Count - most)} more"));

    /// <summary>How a cost compares with that of shortest routes.</summary>
    public static string Saving(double? cost, double? baseline) => (baseline - cost) switch
    {
        null => "no figure for shortest routes",
        0 => "the same as shortest routes",
        > 0 and var saved => $"{Percent(saved / baseline!.Value)} below shortest routes",
        var extra => $"{Figure(-extra)} more than shortest routes",
    };

    /// <summary>A coordinate in a drawing.</summary>
    public static string Px(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    public static string Px(params IEnumerable<Vector2> points) => string.Join(' ', points.Select(point => $"{Px(point.X)},{Px(point.Y)}"));
}
