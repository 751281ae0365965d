namespace Simulator.Engine;

/// <summary>How far re-planning lags behind the bookings.</summary>
/// <param name="Changes">The changes so far that could make another plan cheaper.</param>
/// <param name="Planned">How many of them the last re-plan knew of.</param>
/// <param name="PlannedAt">When that was, or before any re-plan, when the first change came.</param>
/// <param name="Requested">The change that was the last <c>plan.optimize</c>.</param>
/// <param name="RequestedBy">Its <c>messageId</c>.</param>
/// <param name="Requester">Its sender.</param>
internal sealed record Backlog(
    long Changes = 0,
    long Planned = 0,
    Instant? PlannedAt = null,
    long Requested = 0,
    string? RequestedBy = null,
    Sender? Requester = null)
{
    public long Unplanned => Changes - Planned;

    public bool IsRequested => Requested > Planned;

    public Backlog Count(Event @event, Instant now)
    {
        var mayLowerCost = @event is BookingEvent or DemandCancelled or DemandRestored
            or SpanUp or SpanAdded or SpanChanged or MaintenanceChanged or MaintenanceCancelled;
        return mayLowerCost ? this with { Changes = Changes + 1, PlannedAt = PlannedAt ?? now } : this;
    }

    public Backlog Request(string? command, Sender? sender) =>
        this with { Changes = Changes + 1, Requested = Changes + 1, RequestedBy = command, Requester = sender };

    public Backlog PlannedUpTo(long changes, Instant now) =>
        this with { Planned = Math.Max(Planned, changes), PlannedAt = now };
}
