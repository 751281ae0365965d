namespace Simulator.Formats;

/// <summary>
/// The columns that say when a demand runs: a set-up with a tear-down or a duration; all three, for a start that may slide;
/// a series; or none, for a static set.
/// </summary>
internal sealed class Timing
{
    private readonly Table table;
    private readonly Field? setUp, tearDown, setUpDate, tearDownDate, duration, repeat, zone, until;
    private int[] unexplained;

    public Timing(Table table, Header header)
    {
        this.table = table;
        repeat = header.Take(Columns.Repeat);
        (zone, until) = (header.Take(Columns.TimeZone), repeat is null ? null : header.Take(Columns.Until));
        (setUp, tearDown) = (header.Take(Columns.SetUp), header.Take(Columns.TearDown));
        (setUpDate, tearDownDate) = (header.Take(Columns.SetUpDate), header.Take(Columns.TearDownDate));
        duration = header.Take(Columns.Duration);
        if (tearDown is not null || duration is not null)
            setUp ??= header.Take(Columns.Time);
        if (setUp is null)
            (setUp, setUpDate) = (setUpDate, null);
        if (tearDown is null)
            (tearDown, tearDownDate) = (tearDownDate, null);

        if (repeat is null && (setUp is null) != (tearDown is null && duration is null))
        {
            throw table.Findings.Fatal(
                table.HeaderLine, setUp is null ? "the header has no setUp column" : "the header has no tearDown or duration column");
        }

        unexplained = IsStatic ? [.. header.Left] : [];
    }

    private bool IsStatic => setUp is null && repeat is null;

    public (Window Window, TimeSpan? Duration, RepeatTerms? Repeat) Read(Row row)
    {
        if (IsStatic)
        {
            RefuseUnexplainedTimes(row);
            return (Window.Always, null, null);
        }
        var (length, local) = (row.Duration(duration), ZoneOf(row));
        if (setUp is null || row.Has(repeat))
            return (Window.Always, length, Series(row, local));

        var start = row.Time(row.Required(setUp), setUpDate, local);
        var end = row.Has(tearDown) || !row.Has(duration)
            ? row.Time(
                row.Required(tearDown ?? duration), tearDownDate ?? setUpDate, local, notBefore: start + TimeSpan.FromMilliseconds(1))
            : start + length;
        if (start is not { } first || end is not { } last)
            return (Window.Always, null, null);
        if (last <= first)
            return (row.Wrong<Window>(tearDown ?? duration!, $"this must come after the set-up, {first}"), null, null);
        if (length > last - first)
            row.Fault(duration!, "this is longer than the time from set-up to tear-down");
        return (new Window(first, last), length < last - first ? length : null, null);
    }

    private RepeatTerms? Series(Row row, TimeZoneInfo? local)
    {
        var cron = row.Text(row.Required(repeat));
        if (row.Has(setUp) || row.Has(tearDown))
            row.Fault(repeat!, "a series takes the place of a set-up and a tear-down, so leave those empty");
        else if (cron is not null && (!row.Has(duration) || !row.Has(until)))
            row.Fault(repeat!, "a series needs a duration and an until");
        return cron is not null && row.Time(until, zone: local) is { } end
            ? new RepeatTerms(cron, (local ?? table.Options.TimeZone)?.Id ?? "UTC", end)
            : null;
    }

    private TimeZoneInfo? ZoneOf(Row row) =>
        !row.Has(zone) ? null
        : TimeZoneInfo.TryFindSystemTimeZoneById(row[zone], out var found) ? found
        : row.Wrong<TimeZoneInfo>(zone!, "this is not a time zone, such as Europe/Paris");

    // Times under headers that we do not know would make a schedule a static set, at many times its cost.
    private void RefuseUnexplainedTimes(Row row)
    {
        string[] dated =
            [.. unexplained.Where(index => WrittenTime.Parse(row[index]) is not null).Select(index => $"'{table.Header[index]}'")];
        if (dated.Length > 1)
        {
            throw table.Findings.Fatal(
                table.HeaderLine, $"the columns {Names.List(dated)} hold times; name two of them setUp and tearDown, or remove them");
        }

        unexplained = [];
    }
}
