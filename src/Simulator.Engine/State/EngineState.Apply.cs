using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

// Apply folds a fact into the state. It decides nothing and searches for nothing, so any release can read any journal.
internal sealed partial record EngineState
{
    public EngineState Apply(Fact fact) => fact switch
    {
        Published { Event: var e } => Count(e).Fold(e),
        ClockMoved moved => this with { Now = moved.Time, Occupancy = Occupancy.At(moved.Time) },
        SpeedSet set => this with { Speed = set.Speed },
        MessageTaken taken => this with { MessageIds = MessageIds.Add(taken.MessageId) },
        CommandHeld held => this with { Waiting = Waiting.Add(held.Command) },
        CommandReleased => this with { Waiting = Waiting.WithoutFirst() },
        PartFailed f =>
            With(Conditions with { Failures = Conditions.Without(f.Part, f.Id).Failures.Add(new Failure(f.Part, f.Id, f.Until)) }),
        PartRepaired repaired => With(Conditions.Without(repaired.Part, repaired.Id)),
        MaintenanceEnded ended => With(Conditions.WithoutMaintenance(ended.Maintenance)),
        RecoveryPaused paused => this with { PausedRecovery = paused },
        RecoveryResumed => this with { PausedRecovery = null },
        ChannelsReleased released =>
            released.Demands.Aggregate(this, (state, id) => state.Edit(id, booking => booking with { Circuit = null })),
        BackupReleased released => Edit(released.Demand, WithoutBackup),
        BookingLapsed lapsed => Finish(Bookings[lapsed.Demand]) with { IsUnmeasured = true },
        BandGroupClosed closed => WithPorts(book => book.Close(closed.Group)),
        SeriesBooked series => series.Demands.Aggregate(
            this with { DemandIds = DemandIds.Add(series.Series) }, (state, id) =>
                state.Edit(id, booking => booking with { Series = series.Series })),
        BaselineRouted routed => Shadow(Bookings[routed.Demand], routed),
        ReplanRequested request =>
            this with
            {
                Backlog = Backlog with
                {
                    Changes = Backlog.Changes + 1,
                    Requested = Backlog.Changes + 1,
                    RequestedBy = request.Command,
                }
            },
        Replanned replanned =>
            this with { Backlog = Backlog with { Planned = Math.Max(Backlog.Planned, replanned.Changes), PlannedAt = Now } },
        _ => throw new ArgumentException($"There is no rule for the fact {fact.GetType().Name}.", nameof(fact)),
    };

    private EngineState Fold(Event @event) => @event switch
    {
        DemandAccepted accepted => Accept(accepted),
        DemandChanged changed => Change(Bookings[changed.Demand], changed),
        DemandRerouted rerouted => Place(Bookings[rerouted.Demand], Bookings[rerouted.Demand].Demand, rerouted),
        DemandCancelled cancelled => Finish(Bookings[cancelled.Demand]),
        DemandInterrupted e => Edit(e.Demand, booking => booking with { Circuit = null, InterruptedSince = Now }),
        DemandRestored e => Close(Bookings[e.Demand]).Edit(e.Demand, booking => booking with { InterruptedSince = null }),
        DemandUnprotected e => Edit(e.Demand, booking => WithoutBackup(booking) with { IsUnprotected = true }),
        DemandProtected e => Edit(e.Demand, booking => booking with { IsUnprotected = false }),
        CircuitUp up => Edit(up.Demand, booking => booking with { Lit = new LitCircuit(up.Circuit, Now, up.Hops) }),
        CircuitDown down => Darken(down),
        BandUp up => WithPorts(book => book.Light(up.Group, [.. up.Hops.Select(hop => hop.Bands)])),
        BandChanged changed => WithPorts(book => book.Light(changed.Group, [.. changed.Hops.Select(hop => hop.Bands)])),
        BandDown down => WithPorts(book => book.Darken(down.Group)),
        CommandWithdrawn withdrawn => this with { Waiting = Waiting.Without(withdrawn.Id) },
        CostMeasured =>
            WithPorts(book => book.ForgetOldGroups()) with { Baseline = Baseline with { Occupancy = Baseline.Occupancy.Forget(Now) } },
        _ => FoldTopology(@event),
    };

    private EngineState FoldTopology(Event @event) => @event switch
    {
        SpanDown down => this with { Conditions = Conditions with { Down = Conditions.Down.Add(down.Span) } },
        SpanUp up => this with { Conditions = Conditions with { Down = Conditions.Down.Remove(up.Span) } },
        SpanAdded e =>
            With(Network.With(new Span(e.Span, e.A, e.B, e.Km) { Wavelengths = e.Wavelengths, Risks = e.Risks ?? [] }), Conditions),
        SpanChanged e =>
            With(Network.With(new Span(e.Span, e.A, e.B, e.Km) { Wavelengths = e.Wavelengths, Risks = e.Risks ?? [] }), Conditions),
        SpanRemoved e =>
            With(Network.WithoutSpan(e.Span), Conditions.Without(Part.Span, e.Span) with { Down = Conditions.Down.Remove(e.Span) }),
        NodeAdded e =>
            With(Network.With(new Node(e.Node) { Latitude = e.Lat, Longitude = e.Lon, Switch = e.Switch ?? default }), Conditions),
        NodeRemoved e => With(Network.WithoutNode(e.Node), Conditions.Without(Part.Node, e.Node)),
        MaintenanceScheduled e =>
            With(Conditions with { Maintenance = Conditions.Maintenance.Add(new Maintenance(e.Maintenance, e.Spans, e.Start, e.End)) }),
        MaintenanceCancelled e => With(Conditions.WithoutMaintenance(e.Maintenance)),
        _ => this,
    };

    private EngineState Count(Event @event) => this with
    {
        Seq = @event.Seq,
        IsUnmeasured = @event is CommandRefused or CommandWithdrawn ? IsUnmeasured : @event is not CostMeasured,
        Ledger = @event switch
        {
            DemandAccepted => Ledger with { Accepted = Ledger.Accepted + 1 },
            DemandRejected e =>
                Ledger with { Rejected = Ledger.Rejected + 1, Blocked = Ledger.Blocked + (e.Reason.IsBlocking ? e.Lightpaths ?? 0 : 0) },
            CommandRefused => Ledger with { Refused = Ledger.Refused + 1 },
            DemandRerouted => Ledger with { Rerouted = Ledger.Rerouted + 1 },
            DemandInterrupted => Ledger with { Interruptions = Ledger.Interruptions + 1 },
            _ => Ledger,
        },
        Backlog = @event is BookingEvent or DemandCancelled or DemandRestored or SpanUp or SpanAdded or SpanChanged or MaintenanceCancelled
            ? Backlog with { Changes = Backlog.Changes + 1, PlannedAt = Backlog.PlannedAt ?? Now }
            : Backlog,
    };

    private EngineState WithPorts(Func<PortBook, PortBook> edit) => this with { Occupancy = Occupancy.WithPorts(edit) };

    private EngineState With(Network network, Conditions conditions) =>
        (this with
        {
            Occupancy =
            Occupancy.With(network),
            Routes = new RouteFinder(network, Options),
            Baseline = Baseline.With(network)
        }).With(
            conditions);
}
