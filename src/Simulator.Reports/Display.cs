using System.Globalization;
using System.Numerics;

namespace Simulator.Reports;

/// <summary>How figures and times stand on a page. Every time is in UTC.</summary>
internal static class Display
{
    public static string Figure(double? value) => value?.ToString("#,0.##", CultureInfo.InvariantCulture) ?? "–";

    public static string Percent(double share) => share.ToString("0.#%", CultureInfo.InvariantCulture);

    public static string Time(Instant instant, string layout) =>
        instant.ToDateTimeOffset().ToString(layout, CultureInfo.InvariantCulture);

    /// <summary>"Mon 7 Jan 2030 08:00", with seconds if it has any.</summary>
    public static string Time(Instant instant) => $"{Date(instant)} {TimeOfDay(instant)}";

    public static string Date(Instant instant) => Time(instant, "ddd d MMM yyyy");

    public static string TimeOfDay(Instant instant) =>
        Time(instant, instant.ToDateTimeOffset().Second == 0 ? "HH:mm" : "HH:mm:ss");

    /// <summary>The end leaves out the day or the year, if it is that of the start.</summary>
    public static string Period(Instant start, Instant end)
    {
        if (Date(start) == Date(end))
            return $"{Time(start)} – {TimeOfDay(end)}";
        var day = IsSameYear(start, end) ? Time(end, "ddd d MMM") : Date(end);
        return $"{Time(start)} – {day} {TimeOfDay(end)}";
    }

    /// <summary>"7 Jan 2030", or "7 Jan – 2 Feb 2030".</summary>
    public static string Dates(Instant first, Instant last)
    {
        const string WithYear = "d MMM yyyy";
        if (Date(first) == Date(last))
            return Time(last, WithYear);
        return $"{Time(first, IsSameYear(first, last) ? "d MMM" : WithYear)} – {Time(last, WithYear)}";
    }

    /// <summary>In the largest unit of which it has at least one: "1.5 h".</summary>
    public static string Length(TimeSpan length) => length switch
    {
        { TotalDays: >= 1 } => $"{Figure(length.TotalDays)} d",
        { TotalHours: >= 1 } => $"{Figure(length.TotalHours)} h",
        { TotalMinutes: >= 1 } => $"{Figure(length.TotalMinutes)} min",
        _ => $"{Figure(length.TotalSeconds)} s",
    };

    /// <summary>"never lit".</summary>
    public static string InWords<T>(T value) where T : struct, Enum => value.Name().Replace('-', ' ');

    /// <summary>A long name without its middle, since names that start alike differ at their ends.</summary>
    public static string Shortened(string name, int most = 32)
    {
        if (name.Length <= most)
            return name;
        var letters = new StringInfo(name);
        var count = letters.LengthInTextElements;
        if (count <= most)
            return name;
        var tail = (most - 1) / 2;
        return $"{letters.SubstringByTextElements(0, most - 1 - tail)}…{letters.SubstringByTextElements(count - tail)}";
    }

    public static string Capitalised(string words) => words == "" ? "" : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"a, b, c and 20 more".</summary>
    public static string ShortList(IReadOnlyCollection<string> names, int most = 6) =>
        Names.List(names.Count <= most ? names : names.Take(most).Append($"{Figure(names.Count - most)} more"));

    /// <summary>How a cost compares with that of shortest routes.</summary>
    /// <param name="isUnattainable">Whether they cost less only because they would not fit.</param>
    public static string Saving(double? cost, double? baseline, bool isUnattainable = false)
    {
        if (isUnattainable)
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

    private static bool IsSameYear(Instant one, Instant other) =>
        one.ToDateTimeOffset().Year == other.ToDateTimeOffset().Year;
}
