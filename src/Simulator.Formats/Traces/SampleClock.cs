namespace Simulator.Formats;

/// <summary>
/// The time of each row of a trace. It runs forwards, which tells the two passes through the hour that clocks repeat apart.
/// </summary>
internal sealed class SampleClock
{
    private readonly Field? date;
    private (string Cell, string Day, Instant? Time) last = ("", "", null);

    /// <summary>Without a header that we know, the time is the first column.</summary>
    public SampleClock(Header header)
    {
        var (clock, day) = (header.Take(Columns.Time), header.Take(Columns.SetUpDate));
        Time = clock ?? day ?? header.Take(new Field(Columns.Time, 0, header.Cells[0].Length > 0 ? header.Cells[0] : "column 1"));
        date = clock is null ? null : day;
    }

    public Field Time { get; }

    /// <param name="isNew">Whether each row has a time of its own, or many may share one.</param>
    public Instant? Read(Row row, bool isNew)
    {
        if (isNew || last.Time is null || (row[Time], row[date]) != (last.Cell, last.Day))
            last = (row[Time], row[date], row.Time(row.Required(Time), date, notBefore: last.Time + TimeSpan.FromMilliseconds(1)));
        return last.Time;
    }
}
