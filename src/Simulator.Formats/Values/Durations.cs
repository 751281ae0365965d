using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Simulator.Formats;

/// <summary>
/// Lengths of time: <c>PT2H</c>, <c>90m</c>, <c>1h30m</c>, <c>1.5 hours</c>, <c>2:30</c> and <c>1 day 02:00:00</c>.
/// </summary>
internal static partial class Durations
{
    /// <summary>A thousand years.</summary>
    private const double MostSeconds = 1000 * 366.0 * TimeSpan.SecondsPerDay;

    /// <summary>Bounds the work of the patterns.</summary>
    private const int LongestText = 80;

    /// <summary>
    /// Null if the text is none. A number needs a unit, unless it is 0.
    /// Months and years have no one length, and are refused.
    /// </summary>
    public static TimeSpan? Parse(string text)
    {
        if (text == "0")
            return TimeSpan.Zero;
        if (text.Length is 0 or > LongestText)
            return null;

        // Without its P and T, an ISO duration is counts and units like any other.
        var iso = Iso().Match(text);
        var parts = Parts().Match(iso.Success ? iso.Result("$1$2") : text);
        if (!parts.Success || parts.Length == 0)
            return null;

        // A clock has hours, minutes and perhaps seconds.
        var seconds = 0.0;
        foreach (var (place, part) in parts.Groups["clock"].Captures.Index())
            seconds += Number(part) * TimeSpan.SecondsPerHour / Math.Pow(60, place);
        foreach (var (count, unit) in parts.Groups["count"].Captures.Zip(parts.Groups["unit"].Captures))
        {
            if (Units.Seconds.Factor(unit.Value) is not { } factor)
                return null;
            seconds += Number(count) * factor;
        }
        return OfSeconds(seconds);
    }

    /// <summary>To the millisecond. Null if that is negative, or absurdly long.</summary>
    public static TimeSpan? OfSeconds(double seconds) =>
        seconds is >= 0 and <= MostSeconds ? TimeSpan.FromMilliseconds((long)Math.Round(seconds * 1000)) : null;

    /// <summary>As ISO 8601.</summary>
    public static string Spell(TimeSpan length) => XmlConvert.ToString(length);

    private static double Number(Capture digits) =>
        double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^P((?:[0-9.,]+[WD])*)(?:T((?:[0-9.,]+[HMS])+))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Iso();

    [GeneratedRegex(@"^(?:(?<count>[0-9]+(?:[.,][0-9]+)?)\s*(?<unit>[A-Za-z]+)[\s,]*)*"
        + @"(?:(?<clock>[0-9]+):(?<clock>[0-5][0-9])(?::(?<clock>[0-5][0-9](?:\.[0-9]+)?))?)?$")]
    private static partial Regex Parts();
}
