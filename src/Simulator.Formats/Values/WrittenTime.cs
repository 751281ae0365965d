using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>A date and a time of day taken apart, before the order of day and month, or the zone, is known.</summary>
/// <param name="IsOrderOpen">The month and the day may be the other way round, as in 03/04/2030.</param>
internal readonly partial record struct WrittenTime(
    int Year, int Month, int Day, TimeSpan Clock, TimeSpan? Offset, bool IsOrderOpen = false)
{
    /// <summary>Bounds the work of the patterns.</summary>
    private const int LongestText = 80;

    /// <summary>A year of two digits is in the 1900s from this one on, and otherwise in the 2000s.</summary>
    private const int FirstShortYear = 70;

    private const int MostOffsetHours = 14;

    private const RegexOptions Loosely =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Null if the text is no date. A date alone is its midnight.</summary>
    public static WrittenTime? Parse(string text) => ParseDigits(text) ?? ParseSpelt(text);

    public static WrittenTime? ParseSpelt(string text)
    {
        if (text.Length > LongestText)
            return null;
        var match = Spelt().Match(text);
        if (!match.Success)
            match = Compact().Match(text);
        if (!match.Success || ClockOf(match) is not { } clock)
            return null;

        var zone = match.Groups["zone"].Value;
        var offset = OffsetNamed(zone) ?? OffsetInDigits(zone);
        if (zone.Length > 0 && offset is null)
            return null;

        var isOrderOpen = match.Groups["open"].Success;
        return new WrittenTime(YearOf(match), MonthOf(match), Number(match, "day"), clock, offset, isOrderOpen);
    }

    /// <summary>The offset from UTC for the names that mean one thing. CST, IST and BST do not.</summary>
    public static TimeSpan? OffsetNamed(string zone) =>
        HoursAhead(zone) is { } hours ? TimeSpan.FromHours(hours) : null;

    /// <summary>What the clock on the wall showed, or null if the calendar has no such day.</summary>
    public DateTime? Local(DateOrder order)
    {
        var isSwapped = IsOrderOpen && order == DateOrder.DayFirst;
        var month = isSwapped ? Day : Month;
        var day = isSwapped ? Month : Day;

        // The first and the last year are left out, so that no offset leads out of the calendar.
        if (Year is <= 1 or >= 9999 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(Year, month))
            return null;
        return new DateTime(Year, month, day) + Clock;
    }

    private static int? HoursAhead(string zone) => zone.ToUpperInvariant() switch
    {
        "Z" or "UTC" or "GMT" or "WET" => 0,
        "CET" or "WEST" => 1,
        "CEST" or "EET" => 2,
        "EEST" => 3,
        "JST" => 9,
        "EDT" => -4,
        "EST" or "CDT" => -5,
        "MDT" => -6,
        "MST" or "PDT" => -7,
        "PST" => -8,
        _ => null,
    };

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? Number(match.Groups[group].ValueSpan) : 0;

    private static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int YearOf(Match match)
    {
        var year = Number(match, "year");
        if (match.Groups["year"].Length > 2)
            return year;
        return year < FirstShortYear ? 2000 + year : 1900 + year;
    }

    /// <summary>Gives 0 for a name that is no month's.</summary>
    private static int MonthOf(Match match)
    {
        var name = match.Groups["name"];
        if (!name.Success)
            return Number(match, "month");
        var months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        return 1 + Array.FindIndex(months, month => month.StartsWith(name.Value, StringComparison.OrdinalIgnoreCase));
    }

    private static TimeSpan? ClockOf(Match match)
    {
        var hour = Number(match, "hour");
        var minute = Number(match, "minute");
        var second = Number(match, "second");
        var halfOfDay = match.Groups["half"];
        if (minute > 59 || second > 59 || (halfOfDay.Success && hour > 12))
            return null;
        if (halfOfDay.Success)
            hour = hour % 12 + (halfOfDay.Value is "p" or "P" ? 12 : 0);

        var millisecond = Number(match.Groups["fraction"].Value.PadRight(3, '0').AsSpan(0, 3));
        var clock = new TimeSpan(0, hour, minute, second, millisecond);
        return clock <= TimeSpan.FromDays(1) ? clock : null;
    }

    private static TimeSpan? OffsetInDigits(string zone)
    {
        var match = Signed().Match(zone);
        if (!match.Success || Number(match, "hour") > MostOffsetHours)
            return null;
        var offset = new TimeSpan(Number(match, "hour"), Number(match, "minute"), 0);
        return match.Groups["sign"].Value == "+" ? offset : -offset;
    }

    [GeneratedRegex("""
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        ( (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
        | (?<year>[0-9]{4})[-/\s](?<name>[a-z]{3,9})[-/\s](?<day>[0-9]{1,2})
        | (?<year>[0-9]{4})年(?<month>[0-9]{1,2})月(?<day>[0-9]{1,2})日
        | (?<day>[0-9]{1,2})\.\s?(?<month>[0-9]{1,2})\.\s?(?<year>[0-9]{4}|[0-9]{2})
        | (?<month>[0-9]{1,2})(?<open>[-/])(?<day>[0-9]{1,2})[-/](?<year>[0-9]{4}|[0-9]{2})
        | (?<day>[0-9]{1,2})(st|nd|rd|th|\.)?[-/\s]*(?<name>[a-z]{3,9})\.?[-/,\s]*(?<year>[0-9]{4}|[0-9]{2})
        | (?<name>[a-z]{3,9})\.?[-/\s]*(?<day>[0-9]{1,2})(st|nd|rd|th)?[-/,\s]+(?<year>[0-9]{4}|[0-9]{2}) )
        ( (T|_|,?\s+(at\s+)?)
          (?<hour>[0-9]{1,2})
          ([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?|(?=\s*[ap]\.?m))
          (\s*(?<half>[ap])\.?m\.?)?
          \s*(?<zone>[a-z]*([-+−][0-9:]+)?) )?$
        """, Loosely | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spelt();

    [GeneratedRegex("""
        ^(?<year>(19|2[0-9])[0-9]{2})(?<month>[0-9]{2})(?<day>[0-9]{2})
        (([-T_\s](?<hour>[0-9]{2}):?|(?<hour>[0-9]{2}))
         (?<minute>[0-9]{2})(:?(?<second>[0-9]{2})(\.(?<fraction>[0-9]+))?)?\s*(?<zone>[a-z]*([-+][0-9:]+)?))?$
        """, Loosely | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Compact();

    [GeneratedRegex("^(UTC|GMT)?(?<sign>[-+−])(?<hour>[0-9]{1,2}):?(?<minute>[0-5][0-9])?$", Loosely)]
    private static partial Regex Signed();
}
