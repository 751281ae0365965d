namespace Simulator.Engine.Tests;

/// <summary>Plays a scenario on the engine, with the oracle beside it, and asks each promise at every step.</summary>
internal sealed class CheckedRun
{
    private readonly Promise[] promises =
    [
        new EventsTellAll(),
        new OnlyDisturbancesInterrupt(),
        new BookingsCanBeCarried(),
        new FixedBookingsStay(),
        new DemandWithRoomIsAccepted(),
        new ProtectionOutlivesOneFailure(),
        new RoomIsUsedAtOnce(),
        new AnInstantKeepsItsOrder(),
        new RefusalChangesNothing(),
        new ClaimsAreKept(),
        new LightWhileItLasts(),
        new ChangeDisturbsLeast(),
        new FreedomNeverHurts(),
        new RoutesAreSteered(),
    ];

    private readonly ManualEngine engine;
    private readonly StreamAudit audit;
    private Instant? lastDisturbedAt;
    private bool hasHadClaims;

    private CheckedRun(Scenario scenario)
    {
        Options = scenario.Options;
        engine = new ManualEngine(scenario.Network, Options);
        audit = new StreamAudit(scenario.Network);
        audit.AdvanceTo(State.Now);
        Claims = new ShownClaims(Stream, () => State);
        Routes = new NaiveRoutes(Stream, Sent, Claims, Options);
        Room = new NaiveRoom(Stream, Routes, Claims, Options);
    }

    public PlanningOptions Options { get; }

    /// <summary>The engine's own, which is under test. All the other properties are the oracle's.</summary>
    public EngineState State => engine.State;

    public StreamState Stream => audit.State;

    public SentCommands Sent { get; } = new();

    public NaiveRoutes Routes { get; }

    public NaiveRoom Room { get; }

    public ShownClaims Claims { get; }

    /// <summary>Whether this instant has a failure, an overdue repair, maintenance or an edit of a span.</summary>
    public bool IsDisturbedNow =>
        lastDisturbedAt == Stream.Now
        || Sent.LastFailedAt == Stream.Now
        || Sent.OpenFailures.Any(fail => fail.Until == Stream.Now)
        || Stream.Network.Maintenance.Values.Any(work => work.Start == Stream.Now);

    public static void Play(Scenario scenario)
    {
        var run = new CheckedRun(scenario);
        foreach (var command in scenario.Commands)
            run.Send(command);
        run.RunOut();
    }

    /// <summary>
    /// Whether a booking lacks something, is away from home or is being drained, and so may move for its own sake.
    /// </summary>
    public bool MayMoveForItself(KnownBooking booking) =>
        booking is { Working: null } or { Until: not null } or { IsUnprotected: true }
        || (booking.Demand.Revert && State.Bookings[booking.Id].Home is not null)
        || Stream.HoldingsOf(booking).SelectMany(holding => holding.Route).Any(IsDraining);

    /// <summary>The events that a command would cause. Nothing changes.</summary>
    public IEnumerable<Event> WhatIf(Command command) => engine.Decide(command).SelectMany(decision => decision.Events);

    private bool IsDraining(Fibre fibre) => Stream.Network.Maintenance.Values.Any(work =>
        work.Takes(Stream.Network.Spans[fibre.Span]) && work.Start - Options.Drain <= Stream.Now && Stream.Now < work.Start);

    private void Send(Command command)
    {
        Sent.Add(command, State.Now);
        foreach (var decision in engine.Decide(command))
            Take(decision);

        CheckAtRest();
        foreach (var promise in promises)
            promise.AfterCommand(this);
    }

    private void RunOut()
    {
        foreach (var decision in engine.Engine.RunOut(State))
            Take(decision);

        CheckAtRest();
        audit.CheckEnd();
        Assert.Empty(State.Bookings);
        CheckWorkingChannels();
    }

    private void Take(Decision decision)
    {
        if (decision.State.Now > State.Now)
            CheckAtRest();
        audit.AdvanceTo(decision.State.Now);

        var events = decision.Events.ToList();
        if (events is [var first, ..])
            Sent.CatchUpWith(first);
        if (events.Any(each => each is SpanChanged or SpanRemoved or MaintenanceScheduled or MaintenanceChanged))
            lastDisturbedAt = Stream.Now;

        foreach (var promise in promises)
            promise.BeforeDecision(this, decision);
        foreach (var @event in events)
            Take(@event);
        engine.Take(decision);
        hasHadClaims |= decision.Facts.Any(fact => fact is ClaimKept);
        audit.CheckCircuits();
    }

    private void Take(Event @event)
    {
        foreach (var promise in promises)
            promise.BeforeEvent(this, @event);
        Sent.Take(@event);
        audit.Take(@event);
    }

    private void CheckAtRest()
    {
        Sent.CatchUpWith(Stream.Now);
        audit.CheckBandGroups();
        foreach (var promise in promises)
            promise.AtRest(this);
    }

    /// <summary>The last figures count the channels that the circuits lit, and those that were claimed.</summary>
    private void CheckWorkingChannels()
    {
        // A span that is removed and added again is paid for twice, and the audit knows it as one.
        var removed = engine.Events.OfType<SpanRemoved>().Select(each => each.Span);
        var added = engine.Events.OfType<SpanAdded>().Select(each => each.Span);
        if (removed.Intersect(added).Any())
            return;

        var figures = engine.Events.OfType<CostMeasured>().LastOrDefault();
        var paid = figures?.Cost.Working ?? 0;
        Assert.InRange(paid, audit.WorkingChannels, hasHadClaims ? int.MaxValue : audit.WorkingChannels);
    }
}
