namespace Simulator.Dashboard;

/// <summary>In the order in which an operator wants to see them.</summary>
internal enum DemandStatus
{
    Interrupted,
    Unprotected,
    Lit,
    Booked,
    Rejected,
    Finished,
    Cancelled,
}

/// <summary>A demand, as a list shows it.</summary>
/// <param name="Seq">That of the event which answered it.</param>
/// <param name="Terms">Null for a rejected demand, whose event does not repeat them.</param>
internal readonly record struct DemandLine(string Id, DemandStatus Status, long Seq, Demand? Terms)
{
    public Refusal? Refusal { get; private init; }

    /// <summary>What needs attention first; then what is ahead, soonest first; then the past, latest first.</summary>
    public (DemandStatus, long, long) Rank =>
        Status < DemandStatus.Rejected ? (Status, Terms!.Window.Start.Milliseconds, Seq) : (Status, -Seq, 0);

    public static DemandLine Of(Booking booking)
    {
        var status = booking switch
        {
            { Status: BookingStatus.Interrupted } => DemandStatus.Interrupted,
            { IsUnprotected: true } => DemandStatus.Unprotected,
            { Status: BookingStatus.Lit } => DemandStatus.Lit,
            _ => DemandStatus.Booked,
        };
        return new(booking.Id, status, booking.Number, booking.Demand);
    }

    /// <summary>What a demand's line is after one more of its events, should that be its last.</summary>
    public static DemandLine? After(DemandLine? line, DemandEvent @event) => @event switch
    {
        DemandRejected rejected => new(@event.Demand, DemandStatus.Rejected, @event.Seq, Terms: null)
        {
            Refusal = new Refusal(rejected.Reason, rejected.Message),
        },
        BookingEvent terms when terms.SetUp < terms.TearDown =>
            new(@event.Demand, DemandStatus.Finished, @event.Seq, terms.ToDemand()),
        DemandCancelled => new(@event.Demand, DemandStatus.Cancelled, @event.Seq, line?.Terms),
        _ => line,
    };

    /// <summary>
    /// Counts lines, and keeps only the first by rank.
    /// Sorting them all would fill the large object heap on every drawing.
    /// </summary>
    public static (int Count, DemandLine[] Top) Top(IEnumerable<DemandLine> lines, int most)
    {
        var lastFirst = Comparer<(DemandStatus, long, long)>.Create((one, other) => other.CompareTo(one));
        var top = new PriorityQueue<DemandLine, (DemandStatus, long, long)>(lastFirst);
        var count = 0;
        foreach (var line in lines)
        {
            count++;
            if (top.Count < most)
                top.Enqueue(line, line.Rank);
            else
                top.EnqueueDequeue(line, line.Rank);
        }
        return (count, [.. top.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element)]);
    }

    public bool Matches(string text) =>
        Has(Id, text)
        || Has(Terms?.Source, text)
        || Has(Terms?.Destination, text)
        || Has(Refusal?.Message, text)
        || Has(Refusal?.Reason.Name, text);

    private static bool Has(string? field, string text) =>
        field?.Contains(text, StringComparison.OrdinalIgnoreCase) is true;
}
