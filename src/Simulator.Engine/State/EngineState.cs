using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// All that the engine knows. It never changes, so any thread may keep and read one. <see cref="Apply"/> gives the
/// next.
/// </summary>
internal sealed partial record EngineState(Instant Now, LivePlan Plan, Baseline Baseline)
{
    private static readonly Agenda NoneAwaiting =
        new(booking => booking.AwaitsRestoration ? booking.Outlook.Start : null);

    /// <summary>The <c>seq</c> of the last event.</summary>
    public long Seq { get; init; }

    /// <summary>The speed that the last <c>clock.set</c> asked for.</summary>
    public double? Speed { get; init; }

    public ImmutableDictionary<string, Booking> Bookings { get; private init; } = [];

    /// <summary>The bookings that have a route and are not lit, by set-up.</summary>
    public Agenda SetUps { get; private init; } =
        new(booking => booking.Status == BookingStatus.Booked ? booking.Demand.Window.Start : null);

    /// <summary>Every booking, by tear-down.</summary>
    public Agenda TearDowns { get; private init; } = new(booking => booking.Demand.Window.End);

    /// <summary>The bookings that are interrupted, unprotected or away from home, by set-up.</summary>
    public Agenda AwaitingRestoration { get; private init; } = NoneAwaiting;

    /// <summary>The same, but for those that are known to have no route, which no amount of room would help.</summary>
    public Agenda AwaitingRoom { get; private init; } = NoneAwaiting;

    /// <summary>The interrupted bookings whose claims name no wavelengths, as with conversion, by set-up.</summary>
    public Agenda AwaitingWavelengths { get; private init; } =
        new(booking => booking.AwaitsWavelengths ? booking.Demand.Window.Start : null);

    /// <summary>The lit bookings, by tear-down.</summary>
    public Agenda Lit { get; private init; } =
        new(booking => booking.Status == BookingStatus.Lit ? booking.Demand.Window.End : null);

    /// <summary>By set-up.</summary>
    public Agenda Interrupted { get; private init; } =
        new(booking => booking.Status == BookingStatus.Interrupted ? booking.Demand.Window.Start : null);

    /// <summary>The bookings on borrowed routes, by when they must leave them.</summary>
    public Agenda Borrowed { get; private init; } = new(booking => booking.Until);

    /// <summary>The unfinished occurrences of each series.</summary>
    public IdIndex Series { get; private init; } = new(booking => booking.Series is { } series ? [series] : []);

    /// <summary>The bookings that name each demand or series in <c>diverseFrom</c>.</summary>
    public IdIndex DiverseFrom { get; private init; } = new(booking => booking.Demand.DiverseFrom);

    /// <summary>The bookings of each owner.</summary>
    public IdIndex Owners { get; private init; } = new(booking => booking.Owner is { } owner ? [owner] : []);

    /// <summary>Whether a booking has been interrupted since claims were last looked at.</summary>
    public bool HasUnreviewedClaims { get; init; }

    /// <summary>When something that was due last failed through a bug, if it is still not done.</summary>
    public Instant? PutOffAt { get; init; }

    public WaitingCommands Waiting { get; init; } = WaitingCommands.Empty;

    public Conditions Conditions { get; private init; } = Conditions.Sound;

    public RecoveryPaused? PausedRecovery { get; init; }

    public UnfinishedSeries? UnfinishedSeries { get; init; }

    /// <summary>Whether the last command needs more decisions. No other command comes before them.</summary>
    public bool HasUnfinishedCommand => PausedRecovery is not null || UnfinishedSeries is not null;

    /// <summary>Those of a named caller are in the scope of its name.</summary>
    public IdSet MessageIds { get; init; } = IdSet.Empty;

    /// <summary>The demands and series that were ever accepted. One with an owner is in that scope too.</summary>
    public IdSet DemandIds { get; init; } = IdSet.Empty;

    /// <summary>The rows with no id of their own that were ever accepted, by their content.</summary>
    public IdSet BookedRows { get; init; } = IdSet.Empty;

    public Ledger Ledger { get; init; } = new();

    /// <summary>Whether anything has happened since the last <c>metrics.cost</c>.</summary>
    public bool IsUnmeasured { get; init; }

    public Backlog Backlog { get; init; } = new();

    public Network Network => Plan.Network;

    public PlanningOptions Options => Plan.Options;

    /// <summary>How many bookings have a route, and have been told that they have no backup.</summary>
    public int Unprotected { get; private init; }

    private RunningService Running { get; init; } = new();

    /// <summary>The bookings that were lit or interrupted before the start of their service, by that start.</summary>
    private Agenda CountedLater { get; init; } = new(RunningService.LaterStartOf);

    /// <summary>What a search that starts in this state is seeded with.</summary>
    public long Seed => Plan.SeedAt(Seq, Now);

    public static EngineState Start(Network network, PlanningOptions options, Instant now)
    {
        var empty = new EngineState(now, LivePlan.Empty(network, options).At(now), Baseline.Empty(network, options));
        return options.CostPeriod is { } length ? empty.Beginning(Periods.Around(now, length)) : empty;
    }

    public bool HasSeen(string messageId, string? by = null) => MessageIds.Contains(messageId, by);

    /// <summary>Whether its sender has used its <c>messageId</c> before.</summary>
    public bool HasSeen(Command command) => command.MessageId is { } id && HasSeen(id, command.SentBy?.Name);

    /// <summary>The bookings of one owner, or with none all of them, in no order.</summary>
    public IEnumerable<Booking> BookingsOf(string? owner) =>
        owner is null ? Bookings.Values : Owners[owner].Select(id => Bookings[id]);

    /// <summary>
    /// The network with only one owner's bookings and waiting commands, and no past. It is for showing, and not for
    /// deciding: what is free in it may be another's.
    /// </summary>
    public EngineState OwnedBy(string owner)
    {
        var empty = Start(Network, Options, Now).With(Conditions);
        return empty.Add([.. BookingsOf(owner).OrderBy(booking => booking.Number)]) with
        {
            Seq = Seq,
            Waiting = WaitingCommands.Of(Waiting.From(owner)),
            MessageIds = MessageIds,
            DemandIds = DemandIds,
        };
    }

    /// <summary>Some bookings, each once, in the order in which they are served.</summary>
    public List<Booking> ByUrgency(IEnumerable<string> ids) =>
        [.. ids.Distinct().Select(id => Bookings[id]).OrderBy(booking => booking.Urgency)];

    /// <summary>
    /// The bookings whose working route or backup crosses any of some spans in a window, most urgent first.
    /// </summary>
    public List<Booking> Crossing(ImmutableArray<int> spans, Window window) =>
        ByUrgency(spans.SelectMany(span => Plan.Crossing(span, window)).Select(circuit => circuit.Demand.Id));

    /// <summary>
    /// Puts one version of a booking in the place of another, everywhere. Null is a booking that is not there.
    /// </summary>
    private EngineState Replace(Booking? before, Booking? after) => Reindex(before, after, PlanWith(before, after));

    /// <summary>With many new bookings, whose circuits the plan takes in one go.</summary>
    public EngineState Add(Booking[] bookings)
    {
        var plan = Plan.Add(bookings.Select(booking => booking.Circuit).OfType<Circuit>());
        foreach (var booking in bookings)
        {
            if (booking.Claim is { } kept)
                plan = plan.AddClaim(kept, booking.Circuit);
            if (booking.Status == BookingStatus.Lit)
                plan = plan.Light(booking.Circuit!, booking.Lit!.Wavelengths, Now);
        }

        // The indexes that hold every booking are built in one go, which leaves Reindex nothing to copy in them.
        var filled = this with
        {
            Bookings = Bookings.AddRange(bookings.Select(booking => KeyValuePair.Create(booking.Id, booking))),
            SetUps = SetUps.Including(bookings),
            TearDowns = TearDowns.Including(bookings),
        };
        return bookings.Aggregate(filled, (state, booking) => state.Reindex(before: null, booking, plan));
    }

    /// <summary>Follows a booking in every index, and takes a plan that knows of the change already.</summary>
    private EngineState Reindex(Booking? before, Booking? after, LivePlan plan) => this with
    {
        Plan = plan,
        Bookings = after is null ? Bookings.Remove(before!.Id) : Bookings.SetItem(after.Id, after),
        SetUps = SetUps.Update(before, after),
        TearDowns = TearDowns.Update(before, after),
        AwaitingRestoration = AwaitingRestoration.Update(before, after),
        AwaitingRoom = AwaitingRoom.Update(before, after: null).Update(before: null, after),
        AwaitingWavelengths = AwaitingWavelengths.Update(before, after),
        Exposed = ExposedWith(before, after),
        Lit = Lit.Update(before, after),
        Interrupted = Interrupted.Update(before, after),
        Borrowed = Borrowed.Update(before, after),
        Unprotected = Unprotected - CountIfUnprotected(before) + CountIfUnprotected(after),
        DarkShadows = DarkShadowsWith(before, after),
        Running = Running.Update(before, after),
        CountedLater = CountedLater.Update(before, after),
        Series = Series.Update(before, after),
        DiverseFrom = DiverseFrom.Update(before, after),
        Owners = Owners.Update(before, after),
    };

    private static int CountIfUnprotected(Booking? booking) =>
        booking is { IsUnprotected: true, Circuit: not null } ? 1 : 0;

    private LivePlan PlanWith(Booking? before, Booking? after)
    {
        var plan = Plan;
        var moves = !ReferenceEquals(before?.Circuit, after?.Circuit);
        var claimChanges = moves || !ReferenceEquals(before?.Claim, after?.Claim);
        if (claimChanges && before?.Claim is { } lost)
            plan = plan.RemoveClaim(lost, before.Circuit);
        if (moves && before?.Circuit is { } released)
            plan = plan.Remove(released);
        if (moves && after?.Circuit is { } taken)
            plan = plan.Add(taken);
        if (claimChanges && after?.Claim is { } kept)
            plan = plan.AddClaim(kept, after.Circuit);

        var isNewlyLit = after?.Status == BookingStatus.Lit && (moves || before?.Status != BookingStatus.Lit);
        return isNewlyLit ? plan.Light(after!.Circuit!, after.Lit!.Hops.Select(hop => hop.Wavelengths), Now) : plan;
    }
}
