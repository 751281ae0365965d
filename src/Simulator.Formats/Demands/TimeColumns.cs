namespace Simulator.Formats;

/// <summary>When a row's demand runs, as <see cref="DemandRow"/> holds it.</summary>
internal readonly record struct RowTimes(Window Window, TimeSpan? Duration = null, RepeatTerms? Repeat = null)
{
    /// <summary>For a static set, and for a row whose times are at fault.</summary>
    public static RowTimes None => new(Window.Always);
}

/// <summary>
/// The columns that say when a demand runs: a set-up with a tear-down or a duration; all three, for a start that may
/// slide; a series; or none, for a static set.
/// </summary>
internal sealed class TimeColumns
{
    private readonly Table table;
    private readonly Column? setUp;
    private readonly Column? tearDown;
    private readonly Column? setUpDate;
    private readonly Column? tearDownDate;
    private readonly Column? duration;
    private readonly Column? repeat;
    private readonly Column? zone;
    private readonly Column? until;
    private readonly int[] unknownColumns;
    private bool hasCheckedUnknownColumns;

    public TimeColumns(Table table, Header header)
    {
        this.table = table;
        repeat = header.Take(Columns.Repeat);
        zone = header.Take(Columns.TimeZone);
        until = repeat is null ? null : header.Take(Columns.Until);
        setUp = header.Take(Columns.SetUp);
        tearDown = header.Take(Columns.TearDown);
        setUpDate = header.Take(Columns.SetUpDate);
        tearDownDate = header.Take(Columns.TearDownDate);
        duration = header.Take(Columns.Duration);
        if (tearDown is not null || duration is not null)
            setUp ??= header.Take(Columns.Time);
        unknownColumns = [.. header.Untaken];

        // A column of dates with no column of times beside it holds the whole instant.
        if (setUp is null)
        {
            setUp = setUpDate;
            setUpDate = null;
        }
        if (tearDown is null)
        {
            tearDown = tearDownDate;
            tearDownDate = null;
        }
        if (repeat is null)
            RefuseHalfAWindow();
    }

    public RowTimes Read(Row row)
    {
        if (setUp is null && repeat is null)
        {
            RefuseTimesInUnknownColumns(row);
            return RowTimes.None;
        }

        var length = row.Duration(duration);
        var rowZone = ReadZone(row);
        var isSeries = setUp is null || row.Has(repeat);
        return isSeries
            ? new RowTimes(Window.Always, length, ReadSeries(row, rowZone))
            : ReadWindow(row, length, rowZone);
    }

    private RowTimes ReadWindow(Row row, TimeSpan? length, TimeZoneInfo? rowZone)
    {
        var statedStart = row.Time(row.Required(setUp), setUpDate, rowZone);
        var endsByDuration = row.Has(duration) && !row.Has(tearDown);
        var statedEnd = endsByDuration ? statedStart + length : ReadTearDown(row, statedStart, rowZone);
        if (statedStart is not { } start || statedEnd is not { } end)
            return RowTimes.None;
        if (end <= start)
        {
            row.Fault(tearDown ?? duration!, $"this must come after the set-up, {start}");
            return RowTimes.None;
        }

        if (length > end - start)
            row.Fault(duration!, "this is longer than the time from set-up to tear-down");
        var maySlide = length < end - start;
        return new RowTimes(new Window(start, end), maySlide ? length : null);
    }

    private Instant? ReadTearDown(Row row, Instant? start, TimeZoneInfo? rowZone)
    {
        var column = row.Required(tearDown ?? duration);
        return row.Time(column, tearDownDate ?? setUpDate, rowZone, notBefore: start + TimeSpan.FromMilliseconds(1));
    }

    private RepeatTerms? ReadSeries(Row row, TimeZoneInfo? rowZone)
    {
        var cron = row.Text(row.Required(repeat));
        if (row.Has(setUp) || row.Has(tearDown))
            row.Fault(repeat!, "a series takes the place of a set-up and a tear-down, so leave those empty");
        else if (cron is not null && (!row.Has(duration) || !row.Has(until)))
            row.Fault(repeat!, "a series needs a duration and an until");

        if (cron is null || row.Time(until, zone: rowZone) is not { } end)
            return null;
        if (rowZone is null)
            table.Options.Met?.Invoke(Content.LocalTime);
        return new RepeatTerms(cron, (rowZone ?? table.Options.TimeZone)?.Id ?? "UTC", end);
    }

    private TimeZoneInfo? ReadZone(Row row)
    {
        if (!row.Has(zone))
            return null;
        return TimeZoneInfo.TryFindSystemTimeZoneById(row[zone], out var found)
            ? found
            : row.Wrong<TimeZoneInfo>(zone!, "this is not a time zone, such as Europe/Paris");
    }

    private void RefuseHalfAWindow()
    {
        var hasEnd = tearDown is not null || duration is not null;
        if (setUp is null && hasEnd)
            throw table.Findings.Fatal(table.HeaderLine, "the header has no setUp column");
        if (setUp is not null && !hasEnd)
            throw table.Findings.Fatal(table.HeaderLine, "the header has no tearDown or duration column");
    }

    /// <summary>
    /// Times under headers that we do not know would make a schedule a static set, at many times its cost.
    /// The first row is enough to tell.
    /// </summary>
    private void RefuseTimesInUnknownColumns(Row row)
    {
        if (hasCheckedUnknownColumns)
            return;
        hasCheckedUnknownColumns = true;

        var dated = Array.FindAll(unknownColumns, index => WrittenTime.Parse(row[index]) is not null);
        if (dated.Length < 2)
            return;
        var headers = Names.List(dated.Select(index => $"'{table.Header[index]}'"));
        var cause = $"the columns {headers} hold times; name two of them setUp and tearDown, or remove them";
        throw table.Findings.Fatal(table.HeaderLine, cause);
    }
}
