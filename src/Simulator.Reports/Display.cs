using System.Globalization;
using System.Numerics;

namespace Simulator.Reports;

/// <summary>How figures and times stand on a page. Every time is in UTC.</summary>
internal static class Display
{
    public static string Figure(double? value) => value?.ToString("#,0.##", CultureInfo.InvariantCulture) ?? "–";

    public static string Percent(double share) => share.ToString("0.#%", CultureInfo.InvariantCulture);

    public static string Time(Instant instant, string layout = "ddd d MMM HH:mm") =>
        instant.ToDateTimeOffset().ToString(layout, CultureInfo.InvariantCulture);

    /// <summary>The end leaves out the day, if it is that of the start.</summary>
    public static string Period(Instant start, Instant end)
    {
        var day = TimeSpan.FromDays(1);
        var endText = start.Floor(day) == end.Floor(day) ? Time(end, "HH:mm") : Time(end);
        return $"{Time(start)} – {endText}";
    }

    public static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"a, b, c and 20 more".</summary>
    public static string ShortList(IReadOnlyCollection<string> names, int most = 6) =>
        Names.List(names.Count <= most ? names : names.Take(most).Append($"{Figure(names.Count - most)} more"));

    /// <summary>How a cost compares with that of shortest routes.</summary>
    /// <param name="isOutOfReach">Whether they cost less only because they would not fit.</param>
    public static string Saving(double? cost, double? baseline, bool isOutOfReach = false)
    {
        if (isOutOfReach)
            return "shortest routes would not fit the fibres";

        var saved = baseline - cost;
        return saved switch
        {
            null => "no figure for shortest routes",
            0 => "the same as shortest routes",
            > 0 => $"{Percent(saved.Value / baseline!.Value)} below shortest routes",
            _ => $"{Figure(-saved)} more than shortest routes",
        };
    }

    /// <summary>A coordinate in a drawing.</summary>
    public static string Px(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    public static string Px(params IEnumerable<Vector2> points) =>
        string.Join(' ', points.Select(point => $"{Px(point.X)},{Px(point.Y)}"));
}
