using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// Reads the times of one file. 03/04/2030 goes by the order that the user named, or that the file's other dates show.
/// </summary>
internal sealed class TimeReader(ReadOptions options, Findings findings)
{
    private const string AmbiguousOrder =
        "the day or the month could come first; say which with --date-order day-first or --date-order month-first";

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    public DateOrder? Order { get; private set; } = options.DateOrder;

    /// <summary>Learns the order from a cell if it can, and says whether the cell is left in doubt.</summary>
    public bool Observe(string cell)
    {
        var startsWithYear = cell is [_, _, _, _, '-', _, _, '-', ..];
        if (Order is not null || startsWithYear || WrittenTime.Parse(cell) is not { IsOrderOpen: true } time)
            return false;

        var dayFirst = time.Local(DateOrder.DayFirst);
        var monthFirst = time.Local(DateOrder.MonthFirst);
        if (dayFirst.HasValue != monthFirst.HasValue)
        {
            Order = dayFirst.HasValue ? DateOrder.DayFirst : DateOrder.MonthFirst;
            findings.Note($"dates were read {Order.Value.Name()}, as '{cell}' must be");
        }
        return Order is null && dayFirst != monthFirst;
    }

    /// <summary>The instant, or else why there is none.</summary>
    /// <param name="offset">The offset that the column's header names.</param>
    /// <param name="zone">The zone that the row names.</param>
    /// <param name="notBefore">
    /// Of a local time that comes twice the first counts, unless that is before this instant.
    /// </param>
    public (Instant Value, string? Fault) Read(
        string cell,
        TimeSpan? offset = null,
        TimeZoneInfo? zone = null,
        Instant? notBefore = null)
    {
        if ((WrittenTime.Parse(cell) ?? ReadCount(cell)) is not { } time)
            return (default, "this is not a date and time, such as 2030-01-07 08:00 or 2030-01-07T08:00:00+01:00");
        if (time.IsOrderOpen)
            options.Met?.Invoke(Content.DateOfOpenOrder);
        if (Order is null && time.IsOrderOpen && time.Local(DateOrder.DayFirst) != time.Local(DateOrder.MonthFirst))
            return (default, AmbiguousOrder);
        if (time.Local(Order ?? DateOrder.MonthFirst) is not { } local)
        {
            var reading = time.IsOrderOpen && Order is { } order ? $", read {order.Name()}" : "";
            return (default, $"there is no such date{reading}");
        }

        if ((time.Offset ?? offset) is { } known)
            return (At(local, known), null);
        if (zone is null)
            options.Met?.Invoke(Content.LocalTime);
        return InZone(local, zone ?? options.TimeZone, cell, notBefore);
    }

    private static Instant At(DateTime local, TimeSpan offset) =>
        new((local.Ticks - DateTime.UnixEpoch.Ticks - offset.Ticks) / TimeSpan.TicksPerMillisecond);

    private (Instant, string?) InZone(DateTime local, TimeZoneInfo? zone, string cell, Instant? notBefore)
    {
        if (zone is null)
        {
            findings.Note("times without an offset were read as UTC; --time-zone names another zone");
            return (At(local, TimeSpan.Zero), null);
        }
        if (zone.IsInvalidTime(local))
            return (default, $"the clocks of {zone.Id} skip this time; mend it, or name another --time-zone");
        if (!zone.IsAmbiguousTime(local))
            return (At(local, zone.GetUtcOffset(local)), null);

        Instant[] both = [.. zone.GetAmbiguousTimeOffsets(local).Select(each => At(local, each)).Order()];
        var chosen = both[0] < notBefore ? both[1] : both[0];
        var note = $"some times come twice in {zone.Id}, which only an offset can settle";
        findings.Tally(note, $"'{cell}' was read as {chosen}");
        return (chosen, null);
    }

    /// <summary>Reads a time that is a plain number, whose size tells its unit.</summary>
    private WrittenTime? ReadCount(string cell)
    {
        // 1.89E+09 is what a spreadsheet leaves of a time that it has rounded.
        if (cell.AsSpan().ContainsAny('e', 'E'))
            return null;
        if (!double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
            return null;

        // The ranges lie far apart, and each spans the years from about 1973 to 2100.
        return count switch
        {
            >= 27_000 and < 73_000 =>
                After(SpreadsheetEpoch, Math.Round(count * TimeSpan.SecondsPerDay) * 1000, "a spreadsheet's days"),
            >= 1e8 and < 4.2e9 => After(DateTime.UnixEpoch, Math.Round(count * 1000), "seconds since 1970"),
            >= 1e11 and < 4.2e12 => After(DateTime.UnixEpoch, Math.Round(count), "milliseconds since 1970"),
            _ => null,
        };
    }

    private WrittenTime After(DateTime epoch, double milliseconds, string unit)
    {
        findings.Note($"times that are plain numbers were read as {unit}");
        var time = epoch.AddMilliseconds(milliseconds);

        // Unix time is in UTC, and a spreadsheet's is local.
        TimeSpan? offset = epoch == DateTime.UnixEpoch ? TimeSpan.Zero : null;
        return new WrittenTime(time.Year, time.Month, time.Day, time.TimeOfDay, offset);
    }
}
