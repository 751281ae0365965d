using Cronos;

namespace Simulator.Engine;

/// <summary>The instants at which the occurrences of a series start.</summary>
internal static class Recurrence
{
    private const char Joint = '@';

    /// <summary>More than any zone's clocks have ever jumped.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromHours(25);

    /// <summary>
    /// The starts from an instant on and before <c>until</c>, in order, at least one of them; or what is wrong.
    /// </summary>
    public static (IReadOnlyList<Instant> Starts, Refusal? Fault) Starts(Repeat repeat, Instant earliest)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(repeat.TimeZone ?? "UTC", out var zone))
        {
            var given = Words.Quote(repeat.TimeZone!);
            return None($"repeat.timeZone is {given}, which is no time zone. Give a name such as Europe/Paris.");
        }

        if (Parse(repeat.Cron) is not { } expressions)
        {
            const string Wanted = "minute, hour, day of month, month and day of week";
            return None($"repeat.cron is {Words.Quote(repeat.Cron)}, which is not five fields of cron: {Wanted}.");
        }

        // The expressions run on the local calendar, as if it were UTC. Given the zone, Cronos would start a skipped
        // time at the gap's end, and not move it by the gap.
        var from = Calendar(earliest - Margin);
        var to = Calendar(repeat.Until + Margin);
        var isHourly = Fields(repeat.Cron)[1].StartsWith('*');
        var starts = new SortedSet<Instant>();
        foreach (var local in expressions.SelectMany(cron => cron.GetOccurrences(from, to)))
        {
            var instants = FromLocal(Instant.From(local), zone).Take(isHourly ? 2 : 1);
            starts.UnionWith(instants.Where(start => start >= earliest && start < repeat.Until));
            if (starts.Count > Limits.Occurrences)
                return None($"repeat has more than {Words.Count(Limits.Occurrences, "occurrence")}.");
        }

        return starts.Count > 0
            ? ([.. starts], null)
            : None($"repeat.cron names no time from {earliest} to {repeat.Until}.");
    }

    /// <summary>The id of the occurrence that starts then.</summary>
    public static string IdOf(string series, Instant start) => $"{series}{Joint}{start}";

    /// <summary>The id of every occurrence of a series sorts from the first of these up to the second.</summary>
    public static (string From, string Before) BoundsOfIds(string series) =>
        (series + Joint, series + (char)(Joint + 1));

    /// <summary>The reverse of <see cref="IdOf"/>. Null for an id that is not an occurrence's.</summary>
    public static string? SeriesOf(string id) =>
        id.LastIndexOf(Joint) is > 0 and var sign && Instant.TryParse(id.AsSpan(sign + 1), out _) ? id[..sign] : null;

    private static (IReadOnlyList<Instant>, Refusal?) None(string fault) => ([], Refusal.Invalid(fault));

    /// <summary>
    /// In cron, a day of the month and a day of the week each count by themselves. Cronos would ask for both, so it
    /// gets two expressions.
    /// </summary>
    private static CronExpression[]? Parse(string cron)
    {
        if (Fields(cron) is not [var minute, var hour, var day, var month, var weekday])
            return null;

        var namesBoth = day[0] is not ('*' or '?') && weekday[0] is not ('*' or '?');
        try
        {
            return namesBoth ? [On(day, "*"), On("*", weekday)] : [On(day, weekday)];
        }
        catch (Exception fault) when (fault is FormatException or MissingSeedException)
        {
            return null;
        }

        CronExpression On(string ofMonth, string ofWeek) =>
            CronExpression.Parse($"{minute} {hour} {ofMonth} {month} {ofWeek}");
    }

    private static string[] Fields(string cron) => cron.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// The one or two instants that have a local time. One that the clocks skip is read with the offset from before.
    /// </summary>
    private static IEnumerable<Instant> FromLocal(Instant local, TimeZoneInfo zone)
    {
        var before = OffsetAt(local - Margin);
        var after = OffsetAt(local + Margin);
        return new[] { before, after }.Distinct().Where(Fits).DefaultIfEmpty(before).Select(offset => local - offset);

        bool Fits(TimeSpan offset) => OffsetAt(local - offset) == offset;

        TimeSpan OffsetAt(Instant instant) => zone.GetUtcOffset(instant.ToDateTimeOffset());
    }

    private static DateTime Calendar(Instant instant) => instant.ToDateTimeOffset().UtcDateTime;
}
