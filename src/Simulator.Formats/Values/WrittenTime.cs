using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>A date and a time of day taken apart, before the order of day and month, or the zone, is known.</summary>
/// <param name="IsOrderOpen">The month and the day may be the other way round, as in 03/04/2030.</param>
internal readonly partial record struct WrittenTime(
    int Year, int Month, int Day, TimeSpan Clock, TimeSpan? Offset, bool IsOrderOpen = false)
{
    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Null if the text is no date. A date alone is its midnight.</summary>
    public static WrittenTime? Parse(string text) => ParseDigits(text) ?? ParseSpelt(text);

    public static WrittenTime? ParseSpelt(string text)
    {
        if (text.Length > 80)
            return null;
        var match = Spelt().Match(text) is { Success: true } spelt ? spelt : Compact().Match(text);
        if (!match.Success || ClockOf(match) is not { } clock || !TryOffset(match.Groups["zone"].Value, out var offset))
            return null;
        var year = Number(match, "year") + (match.Groups["year"].Length > 2 ? 0 : Number(match, "year") < 70 ? 2000 : 1900);
        var month = match.Groups["name"].Success ? MonthNamed(match.Groups["name"].Value) : Number(match, "month");
        return new WrittenTime(year, month, Number(match, "day"), clock, offset, match.Groups["open"].Success);
    }

    /// <summary>The hours ahead of UTC for the names that mean one thing. CST, IST and BST do not.</summary>
    public static TimeSpan? OffsetNamed(string zone) => zone.ToUpperInvariant() switch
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
        _ => (int?)null,
    } is { } hours ? TimeSpan.FromHours(hours) : null;

    /// <summary>What the clock on the wall showed, or null if the calendar has no such day.</summary>
    public DateTime? Local(DateOrder order)
    {
        var (month, day) = IsOrderOpen && order == DateOrder.DayFirst ? (Day, Month) : (Month, Day);
        return Year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTime(Year, month, day) + Clock
            : null;
    }

    private static int Number(Match match, string group) => match.Groups[group].Success ? Number(match.Groups[group].ValueSpan) : 0;

    private static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int MonthNamed(string name) =>
        1 + Array.FindIndex(
            CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static TimeSpan? ClockOf(Match match)
    {
        var (hour, minute, second, half) = (Number(match, "hour"), Number(match, "minute"), Number(match, "second"), match.Groups["half"]);
        if (minute > 59 || second > 59 || (half.Success && hour > 12))
            return null;
        if (half.Success)
            hour = hour % 12 + (half.Value is "p" or "P" ? 12 : 0);
        var clock = new TimeSpan(0, hour, minute, second, Number(match.Groups["fraction"].Value.PadRight(3, '0').AsSpan(0, 3)));
        return clock <= TimeSpan.FromDays(1) ? clock : null;
    }

    private static bool TryOffset(string zone, out TimeSpan? offset)
    {
        offset = OffsetNamed(zone);
        if (offset is null && Signed().Match(zone) is { Success: true } signed && Number(signed, "hour") <= 14)
            offset = new TimeSpan(Number(signed, "hour"), Number(signed, "minute"), 0) * (signed.Groups["sign"].Value == "+" ? 1 : -1);
        return zone.Length == 0 || offset is not null;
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
          (?<hour>[0-9]{1,2})([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?|(?=\s*[ap]\.?m))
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
