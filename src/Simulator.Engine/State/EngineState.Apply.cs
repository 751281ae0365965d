using Simulator.Planning.Live;

namespace Simulator.Engine;

// Apply folds a fact into the state. It decides nothing, so any release can read any journal.
internal sealed partial record EngineState
{
    public EngineState Apply(Fact fact) => fact switch
    {
        Published published => Count(published.Event).Fold(published.Event),
        ClockMoved moved => MoveClock(moved.Time),
        SpeedSet set => this with { Speed = set.Speed },
        MessageTaken taken => this with { MessageIds = MessageIds.Add(taken.MessageId, taken.By) },
        RowBooked booked => this with { BookedRows = BookedRows.Add(booked.Row, booked.Owner) },
        CommandHeld held => this with { Waiting = Waiting.Add(held.Command with { SentBy = held.Sender }) },
        CommandReleased => this with { Waiting = Waiting.WithoutFirst() },
        PartFailed failed => With(new Failure(failed.Part, failed.Id, failed.Until)),
        PartRepaired repaired => Without(repaired.Part, repaired.Id),
        MaintenanceEnded ended => WithoutMaintenance(ended.Maintenance),
        MaintenanceSpansNamed named => WithSpansNamed(named),
        HomeLeft left => Edit(left.Demand, booking => booking.LeavingHome()),
        HomeForgotten forgotten => Edit(forgotten.Demand, booking => booking.WithoutHome()),
        ClaimKept kept => Keep(kept),
        ClaimLost lost => Edit(lost.Demand, booking => booking.WithoutClaim()),
        FailedChannelsForgotten forgotten => Edit(forgotten.Demand, booking => booking.WithFailedChannels([])),
        ClaimsReviewed => this with { HasUnreviewedClaims = false },
        LeewayGiven given => Edit(given.Demand, booking => booking with { Leeway = WindowOf(given) }),
        MeasurementSkipped => this with { IsUnmeasured = false },
        StepsPutOff steps => this with { PutOffAt = steps.AreAny ? Now : null },
        RecoveryPaused paused => this with { PausedRecovery = paused },
        RecoveryAdvanced advanced => this with { PausedRecovery = PausedRecovery! with { Done = advanced.Done } },
        RecoveryResumed => this with { PausedRecovery = null },
        ChannelsReleased released => EditEach(released.Demands, booking => booking.Released()),
        BackupReleased released => Edit(released.Demand, booking => booking.WithoutBackup(Now)),
        BookingLapsed lapsed => Finish(Bookings[lapsed.Demand]) with { IsUnmeasured = true },
        BandGroupClosed closed => this with { Plan = Plan.CloseGroup(closed.Group) },
        SeriesBegun begun => Begin(begun),
        SeriesBooked series => Join(series),
        SeriesContinued continued => With(continued.Progress),
        BaselineRouted routed => Shadow(routed),
        ReplanRequested request => this with { Backlog = Backlog.Request(request.Command, request.Sender) },
        Replanned replanned => this with { Backlog = Backlog.PlannedUpTo(replanned.Changes, Now) },
        _ => throw new ArgumentException($"There is no rule for the fact {fact.GetType().Name}.", nameof(fact)),
    };

    private static Window? WindowOf(LeewayGiven given) =>
        given is { From: { } from, To: { } to } ? new Window(from, to) : null;

    private EngineState Count(Event @event) => this with
    {
        Seq = @event.Seq,
        Ledger = Ledger.Count(@event),
        Backlog = Backlog.Count(@event, Now),
        IsUnmeasured = @event switch
        {
            CostMeasured => false,
            CommandRefused or CommandWithdrawn => IsUnmeasured,
            _ => true,
        },
    };

    private EngineState Fold(Event @event) => @event switch
    {
        DemandAccepted accepted => Accept(accepted),
        DemandChanged changed => Change(changed),
        DemandRerouted rerouted => Place(Bookings[rerouted.Demand], Bookings[rerouted.Demand].Demand, rerouted),
        DemandCancelled cancelled => Finish(Bookings[cancelled.Demand]),
        DemandInterrupted interrupted => Edit(interrupted.Demand, booking => booking.InterruptedAt(Now)) with
        {
            HasUnreviewedClaims = true,
        },
        DemandRestored restored => Restore(Bookings[restored.Demand]),
        DemandUnprotected lost =>
            Edit(lost.Demand, booking => booking.WithoutBackup(Now) with { IsUnprotected = true }),
        DemandProtected regained => Edit(regained.Demand, booking => booking with { IsUnprotected = false }),
        CircuitUp up => Light(up),
        CircuitDown down => Darken(down),
        CircuitFailed failed => Edit(failed.Demand, booking => booking.Failed()),
        BandUp up => LightGroup(up.Group, up.Hops),
        BandChanged changed => LightGroup(changed.Group, changed.Hops),
        BandDown down => this with { Plan = Plan.DarkenGroup(down.Group) },
        CommandWithdrawn withdrawn => this with { Waiting = Waiting.Without(withdrawn.Id, withdrawn.Sender) },
        CostMeasured => (this with { Plan = Plan.ForgetOldGroups() }).ForgetShadows(),
        _ => FoldTopology(@event),
    };

    private EngineState FoldTopology(Event @event) => @event switch
    {
        SpanDown down => With(Conditions.WithDown(down.Span), Plan.Outages),
        SpanUp up => this with { Conditions = Conditions.WithoutDown(up.Span) },
        SpanAdded span => With(span.ToSpan()),
        SpanChanged span => With(span.ToSpan()),
        SpanRemoved { Span: var id } =>
            With(Network.WithoutSpan(id), Conditions.Without(Part.Span, id).WithoutDown(id)),
        NodeAdded node => With(node.ToNode()),
        NodeRemoved { Node: var id } => With(Network.WithoutNode(id), Conditions.Without(Part.Node, id)),
        MaintenanceScheduled work =>
            With(new Maintenance(work.Maintenance, work.Spans, work.Start, work.End) { Nodes = work.Nodes ?? [] }),
        MaintenanceChanged work =>
            With(new Maintenance(work.Maintenance, work.Spans, work.Start, work.End) { Nodes = work.Nodes ?? [] }),
        MaintenanceCancelled cancelled => WithoutMaintenance(cancelled.Maintenance),
        _ => this,
    };

    private EngineState LightGroup(string group, ImmutableArray<BandHop> hops) =>
        this with { Plan = Plan.LightGroup(group, ImmutableArray.CreateRange(hops, hop => hop.Bands)) };

    private EngineState With(Span span) => With(Network.With(span), Conditions);

    private EngineState With(Node node) => With(Network.With(node), Conditions);

    /// <summary>Which spans a failure takes down depends on the network, so the outages are worked out again.</summary>
    private EngineState With(Network network, Conditions conditions)
    {
        var rebuilt = this with { Plan = Plan.With(network), Baseline = Baseline.With(network) };
        return rebuilt.With(conditions);
    }
}
