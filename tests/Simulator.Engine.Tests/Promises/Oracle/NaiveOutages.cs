namespace Simulator.Engine.Tests;

/// <summary>
/// Which spans are down and when, from the failures that were sent and the maintenance that was told.
/// </summary>
internal sealed class NaiveOutages(StreamState stream, SentCommands sent, PlanningOptions options)
{
    private Instant? lastEditedAt;

    /// <summary>Whether this instant has a failure, an overdue repair, maintenance or an edit of a span.</summary>
    public bool IsDisturbedNow =>
        lastEditedAt == stream.Now
        || sent.LastFailedAt == stream.Now
        || sent.OpenFailures.Any(fail => fail.Until == stream.Now)
        || Maintenance.Any(work => work.Start == stream.Now);

    /// <summary>The maintenance that lit circuits are to leave now.</summary>
    public IEnumerable<KnownMaintenance> Draining =>
        Maintenance.Where(work => work.Start - options.Drain <= stream.Now && stream.Now < work.Start);

    private IEnumerable<KnownMaintenance> Maintenance => stream.Network.Maintenance.Values;

    /// <summary>For the events of a decision, before any is taken.</summary>
    public void Expect(IEnumerable<Event> events)
    {
        if (events.Any(each => each is SpanChanged or SpanRemoved or MaintenanceScheduled or MaintenanceChanged))
            lastEditedAt = stream.Now;
    }

    /// <summary>Whether an event may be part of a recovery, and not of what a customer or a re-plan asks for.</summary>
    public bool MayHaveCaused(Event @event) =>
        IsDisturbedNow
        && (sent.CauseOf(@event) is null || sent.PartsOfCause(@event).Any(IsDisturbance));

    /// <summary>Whether a failure or maintenance keeps a span down at some time in a window from now on.</summary>
    public bool IsDownIn(string span, Window window) =>
        Maintenance.Any(work => work.Takes(stream.Network.Spans[span]) && work.Overlaps(window))
        || HasFailedIn(span, window);

    public bool Cut(Holding holding) => holding.Route.Any(fibre => IsDownIn(fibre.Span, holding.Window));

    public bool HasFailedIn(string span, Window window) =>
        sent.OpenFailures.Any(fail => Hits(fail, stream.Network.Spans[span]) && !IsPromisedBy(fail, window.Start));

    public bool Takes(KnownMaintenance work, Holding holding) =>
        work.Overlaps(holding.Window) && holding.Route.Any(fibre => work.Takes(stream.Network.Spans[fibre.Span]));

    private static bool IsDisturbance(Command command) =>
        command is Fail or ChangeSpan or RemoveSpan or ScheduleMaintenance or ChangeMaintenance;

    private static bool Hits(Fail fail, Span span) => fail.Part switch
    {
        Part.Span => fail.Id == span.Id,
        Part.Node => fail.Id == span.A || fail.Id == span.B,
        _ => span.Risks.Contains(fail.Id),
    };

    /// <summary>A promise of repair counts only until it is overdue.</summary>
    private bool IsPromisedBy(Fail fail, Instant instant) => fail.Until > stream.Now && fail.Until <= instant;
}
