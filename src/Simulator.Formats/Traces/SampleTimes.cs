namespace Simulator.Formats;

/// <summary>
/// Reads the time of each row of a trace. Time runs forwards, which tells apart the two passes through the hour that
/// clocks repeat.
/// </summary>
internal sealed class SampleTimes
{
    private readonly Column? date;
    private string lastTimeCell = "";
    private string lastDateCell = "";
    private Instant? last;

    /// <summary>Without a header that we know, the time is the first column.</summary>
    public SampleTimes(Header header)
    {
        var time = header.Take(Columns.Time);
        var day = header.Take(Columns.SetUpDate);
        Column = time ?? day ?? header.Take(FirstColumn(header));
        date = time is null ? null : day;
    }

    public Column Column { get; }

    /// <summary>For a trace in which each row has a time of its own.</summary>
    public Instant? ReadNext(Row row)
    {
        lastTimeCell = row[Column];
        lastDateCell = row[date];
        last = row.Time(row.Required(Column), date, notBefore: last + TimeSpan.FromMilliseconds(1));
        return last;
    }

    /// <summary>For a trace in which many rows may share a time.</summary>
    public Instant? ReadSameOrNext(Row row)
    {
        var isSame = last is not null && row[Column] == lastTimeCell && row[date] == lastDateCell;
        return isSame ? last : ReadNext(row);
    }

    private static Column FirstColumn(Header header) =>
        new(Columns.Time, 0, header.Cells[0].Length > 0 ? header.Cells[0] : "column 1");
}
