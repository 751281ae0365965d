using Cronos;

namespace Simulator.Engine;

/// <summary>The instants at which the occurrences of a series start.</summary>
internal static class Recurrence
{
    /// <summary>More than any zone's clocks have ever jumped.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromHours(25);

    /// <summary>The starts from now and before <c>until</c>, in order, of which there is at least one; or what is wrong.</summary>
    public static (IReadOnlyList<Instant> Starts, string? Fault) Starts(Repeat repeat, Instant now)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(repeat.TimeZone ?? "UTC", out var zone))
            return ([], $"repeat.timeZone is {Words.Quote(repeat.TimeZone!)}, which is no time zone. Give a name such as Europe/Paris.");
        if (Parse(repeat.Cron) is not { } expressions)
            return ([], $"repeat.cron is {Words.Quote(repeat.Cron)}, which is not five fields of cron: minute, hour, day of month, month and day of week.");

        // The expressions run on the local calendar, as if it were UTC. Cronos would start a skipped time at the gap's end, not move it by
        // the gap.
        var starts = new SortedSet<Instant>();
        foreach (var local in expressions.SelectMany(cron => cron.GetOccurrences(Calendar(now - Margin), Calendar(repeat.Until + Margin))))
        {
            if (FromLocal(Instant.From(local), zone) is var start && start >= now && start < repeat.Until
                && starts.Add(start) && starts.Count > Limits.Occurrences)
            {
                return ([], $"repeat has more than {Words.Count(Limits.Occurrences, "occurrence")}.");
            }
        }
        return ([.. starts], starts.Count > 0 ? null : $"repeat.cron names no time from {now} to {repeat.Until}.");
    }

    /// <summary>
    /// In cron, a day of the month and a day of the week each count by themselves. Cronos would ask for both, so it gets two expressions.
    /// </summary>
    private static CronExpression[]? Parse(string cron)
    {
        if (cron.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [var minute, var hour, var day, var month, var weekday])
            return null;
        (string Day, string Weekday)[] days = day[0] is '*' or '?' || weekday[0] is '*' or '?'
            ? [(day, weekday)]
            : [(day, "*"), ("*", weekday)];
        try
        {
            return [.. days.Select(each => CronExpression.Parse($"{minute} {hour} {each.Day} {month} {each.Weekday}"))];
        }
        catch (Exception fault) when (fault is FormatException or MissingSeedException)
        {
            return null;
        }
    }

    /// <summary>A local time is read with the offset from before any change of the clocks, unless only the offset after it fits.</summary>
    private static Instant FromLocal(Instant local, TimeZoneInfo zone)
    {
        var (before, after) = (OffsetAt(local - Margin), OffsetAt(local + Margin));
        return OffsetAt(local - before) != before && OffsetAt(local - after) == after ? local - after : local - before;

        TimeSpan OffsetAt(Instant instant) => zone.GetUtcOffset(instant.ToDateTimeOffset());
    }

    private static DateTime Calendar(Instant instant) => instant.ToDateTimeOffset().UtcDateTime;
}
