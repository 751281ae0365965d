namespace Simulator.Dashboard;

/// <summary>In the order in which an operator wants to see them.</summary>
internal enum DemandStatus
{
    Interrupted,
    Lit,
    Booked,
    Rejected,
    NeverLit,
    Finished,
    Cancelled,
}

/// <summary>A demand, as a list shows it.</summary>
/// <param name="Seq">That of the event which answered it.</param>
/// <param name="Terms">Null for a rejected demand, whose event does not repeat them.</param>
internal readonly record struct DemandLine(string Id, DemandStatus Status, long Seq, Demand? Terms)
{
    public Refusal? Refusal { get; private init; }

    public string? Owner { get; private init; }

    /// <summary>Whether it lacks the backup that it asked for, or did so at its end.</summary>
    public bool IsUnprotected { get; private init; }

    /// <summary>Whether it has its route only for a part of its window.</summary>
    public bool IsBorrowed { get; private init; }

    public bool IsUnfinished => Status < DemandStatus.Rejected;

    /// <summary>For how much of its service a demand that is over had no route.</summary>
    public TimeSpan TimeDark => EarlierDark + DarkUpTo(Instant.MaxValue);

    /// <summary>The series whose occurrence it is, as its id tells.</summary>
    public string? Series => Recurrence.SeriesOf(Id);

    /// <summary>What needs attention first; then what is ahead, soonest first; then the past, latest first.</summary>
    public (DemandStatus Status, bool IsSound, long Order, long TieBreak) Rank => IsUnfinished
        ? (Status, !IsUnprotected && !IsBorrowed, Terms!.Window.Start.Milliseconds, Seq)
        : (Status, true, -Seq, 0);

    private TimeSpan EarlierDark { get; init; }

    private Instant? DarkSince { get; init; }

    /// <summary>Whether events of a type matter to a line, so that the others need not be parsed.</summary>
    public static bool Needs(string type) => type
        is "demand.accepted" or "demand.changed" or "demand.rejected" or "demand.cancelled"
        or "demand.interrupted" or "demand.restored" or "demand.unprotected" or "demand.protected";

    public static DemandLine Of(Booking booking)
    {
        var status = booking.Status switch
        {
            BookingStatus.Interrupted => DemandStatus.Interrupted,
            BookingStatus.Lit => DemandStatus.Lit,
            _ => DemandStatus.Booked,
        };
        return new(booking.Id, status, booking.Number, booking.Demand)
        {
            Owner = booking.Owner,
            IsUnprotected = booking is { IsUnprotected: true, Circuit: not null },
            IsBorrowed = booking.Until is not null,
        };
    }

    /// <summary>What a demand's line is after one more of its events, should that be its last.</summary>
    public static DemandLine? After(DemandLine? line, DemandEvent @event) =>
        Next(line, @event) is { } next ? next with { Owner = @event.Owner } : null;

    private static DemandLine? Next(DemandLine? line, DemandEvent @event) => @event switch
    {
        DemandRejected rejected => new(@event.Demand, DemandStatus.Rejected, @event.Seq, Terms: null)
        {
            Refusal = new Refusal(rejected.Reason, rejected.Message),
        },
        DemandAccepted terms => new(@event.Demand, DemandStatus.Finished, @event.Seq, terms.ToDemand()),
        _ when line is { Terms: not null } known => known.After(@event).Concluded(),
        DemandChanged terms when terms.SetUp < terms.TearDown =>
            new(@event.Demand, DemandStatus.Finished, @event.Seq, terms.ToDemand()),
        DemandCancelled => new(@event.Demand, DemandStatus.Cancelled, @event.Seq, Terms: null),
        _ => line,
    };

    private DemandLine After(DemandEvent @event) => @event switch
    {
        DemandChanged changed => Changed(changed),
        DemandCancelled =>
            Counted(@event.Time) with { Status = DemandStatus.Cancelled, Seq = @event.Seq, DarkSince = null },
        DemandInterrupted => this with { DarkSince = DarkSince ?? @event.Time },
        DemandRestored => Counted(@event.Time) with { DarkSince = null },
        DemandUnprotected => this with { IsUnprotected = true },
        DemandProtected => this with { IsUnprotected = false },
        _ => this,
    };

    private DemandLine Changed(DemandChanged changed)
    {
        var endsUnserved = changed.TearDown <= changed.SetUp;
        if (endsUnserved)
            return this with { Seq = changed.Seq, EarlierDark = TimeSpan.Zero, DarkSince = Instant.MinValue };

        var terms = changed.ToDemand();
        return Counted(changed.Time) with
        {
            Seq = changed.Seq,
            Terms = terms,
            IsUnprotected = terms.IsProtected && (changed.Route is null ? IsUnprotected : changed.Backup is null),
            DarkSince = changed.Route is null ? changed.Time : null,
        };
    }

    private DemandLine Counted(Instant now) => this with { EarlierDark = EarlierDark + DarkUpTo(now) };

    private DemandLine Concluded()
    {
        if (Status == DemandStatus.Cancelled)
            return this;
        var wasAlwaysDark = TimeDark >= Terms!.Service.Duration;
        return this with { Status = wasAlwaysDark ? DemandStatus.NeverLit : DemandStatus.Finished };
    }

    private TimeSpan DarkUpTo(Instant now) => DarkSince is { } since && since < now
        ? new Window(since, now).Within(Terms!.Service)?.Duration ?? TimeSpan.Zero
        : TimeSpan.Zero;
}
