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
        new CommandsAreObeyed(),
        new MaintenanceIsForeseen(),
        new RoutesTakeTheirModes(),
        new CarriersAreCounted(),
    ];

    private readonly ManualEngine engine;
    private readonly StreamAudit audit;

    /// <summary>Whether an event other than a refusal has come since the costly questions were last asked.</summary>
    private bool hasNews;

    private CheckedRun(Scenario scenario)
    {
        Options = scenario.Options;

        // These recoveries are small, so in every other scenario a slice is too.
        var settings = scenario.Commands.Count % 2 == 0
            ? new EngineSettings()
            : new EngineSettings { RecoverySlice = 1 };
        engine = new ManualEngine(scenario.Network, Options, settings);
        audit = new StreamAudit(scenario.Network);
        audit.AdvanceTo(State.Now);
        Outages = new NaiveOutages(Stream, Sent, Options);
        Claims = new NaiveClaims(Stream, Sent, Outages, Options);
        Routes = new NaiveRoutes(Stream, Outages, Claims, Options);
        Room = new NaiveRoom(Stream, Outages, Routes, Claims, Options);
    }

    public PlanningOptions Options { get; }

    /// <summary>The engine's own, which is under test. All the other properties are the oracle's.</summary>
    public EngineState State => engine.State;

    public StreamState Stream => audit.State;

    public SentCommands Sent { get; } = new();

    public NaiveRoutes Routes { get; }

    public NaiveReach Reach => new(Stream.Network);

    public NaiveRoom Room { get; }

    public NaiveClaims Claims { get; }

    public NaiveOutages Outages { get; }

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
        booking.IsUnprotected
        || Claims.IsAway(booking)
        || Outages.Draining.Any(work => Stream.HoldingsOf(booking).Any(holding => Outages.Takes(work, holding)));

    /// <summary>Whether a booking stays where it is, whatever another needs or a re-plan would save.</summary>
    public bool IsFixed(Demand demand) =>
        demand.Pinned
        || demand.Window.Start <= Stream.Now + Options.Freeze
        || !demand.Wavelengths.IsEmpty
        || Stream.PartnersOf(demand).Any();

    /// <summary>
    /// Whether the oracle can judge room just before an event. In a batch it does not know which failures have come
    /// yet, and after a span is removed some bookings still name it.
    /// </summary>
    public bool IsInStep(Event @event) => !Sent.PartsOfCause(@event).Any(part =>
        part is RemoveSpan || (part is Fail or Repair && Sent.CauseOf(@event) is CommandBatch));

    /// <summary>The events that a command would cause. Nothing changes.</summary>
    public IEnumerable<Event> WhatIf(Command command) => engine.Decide(command).SelectMany(decision => decision.Events);

    private void Send(Command command)
    {
        Sent.Add(command, State.Now);
        foreach (var decision in engine.Decide(command))
            Take(decision);

        CheckAtRest();
        if (!hasNews)
            return;

        hasNews = false;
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

        // Where the cost starts afresh, PeriodTests counts the channels period by period.
        if (Options.CostPeriod is null)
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
        Outages.Expect(events);

        foreach (var promise in promises)
            promise.BeforeDecision(this, decision);
        foreach (var @event in events)
            Take(@event);
        engine.Take(decision);
        hasNews |= events.Exists(each => each is not (CommandRefused or DemandRejected or CostMeasured));
        audit.CheckCircuits();
    }

    private void Take(Event @event)
    {
        foreach (var promise in promises)
            promise.BeforeEvent(this, @event);
        Claims.Take(@event);
        Sent.Take(@event);
        audit.Take(@event);
    }

    private void CheckAtRest()
    {
        Sent.CatchUpWith(Stream.Now);
        Claims.Review(Routes.KeepsToTerms);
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
        Assert.InRange(paid, audit.WorkingChannels, Claims.HasAnyBeenAway ? int.MaxValue : audit.WorkingChannels);
    }
}
