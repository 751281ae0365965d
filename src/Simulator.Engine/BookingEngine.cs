namespace Simulator.Engine;

/// <summary>
/// Turns a state, and a command or the passing of time, into decisions. It has no clock, thread or I/O and keeps
/// nothing, so the same input always gives the same facts. Decisions come lazily, and a crash between two is safe:
/// advancing finishes what was left.
/// </summary>
internal sealed partial class BookingEngine
{
    /// <summary>Costs are measured, and re-plans in line are run, on the quarter hour.</summary>
    private static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15);

    /// <summary>Where every clock stops. What is due later is due never.</summary>
    private static readonly Instant LastInstant = Instant.MaxValue - TimeSpan.FromMilliseconds(1);

    private readonly EngineSettings settings;
    private readonly LiveRole role;
    private readonly Replanner replanner;
    private readonly ServedPlan served;

    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public BookingEngine(Network network, PlanningOptions options, EngineSettings settings)
    {
        var (algorithm, resolved) = Planner.ResolveLive(network, options);
        Options = resolved;
        this.settings = settings;
        FirstNetwork = Options.Apply(network);
        role = algorithm.Live;
        replanner = new Replanner(algorithm);
        served = new ServedPlan(settings.ServedPlan, FirstNetwork, Options);
    }

    private BookingEngine(BookingEngine other, EngineSettings settings)
    {
        this.settings = settings;
        Options = other.Options;
        FirstNetwork = other.FirstNetwork;
        role = other.role;
        replanner = other.replanner;
        served = other.served;
    }

    /// <summary>The options, with the algorithm's defaults filled in.</summary>
    public PlanningOptions Options { get; }

    /// <summary>The network before any command has changed it.</summary>
    public Network FirstNetwork { get; }

    /// <summary>The next instant at which something is to be done, or null if nothing is left.</summary>
    public static Instant? NextDue(EngineState state)
    {
        if (state.HasUnfinishedCommand || state.HasUnreviewedClaims)
            return state.Now;

        var next = Earlier(NextScheduled(state), state.Waiting.First?.At);
        return next <= LastInstant ? next : null;
    }

    /// <summary>The same engine, with this as its <see cref="EngineSettings.Stop"/>.</summary>
    public BookingEngine StoppedBy(CancellationToken stop) => new(this, settings with { Stop = stop });

    /// <summary>The same engine, with this as its <see cref="EngineSettings.Pacing"/>.</summary>
    public BookingEngine PacedBy(Pacing pacing) => new(this, settings with { Pacing = pacing });

    public EngineState Start(Instant now) => EngineState.Start(FirstNetwork, Options, now);

    /// <summary>
    /// Does what is due up to an instant, and then answers a command. One seen before does nothing at all.
    /// </summary>
    public IEnumerable<Decision> Handle(EngineState state, Command command, Instant now)
    {
        if (state.HasSeen(command))
            yield break;

        // An advance is taken only when it is complete, so that one cut short by a crash can be sent again.
        now = Instant.Max(now, state.Now);
        var mustWait = command.At > now;
        if (command is AdvanceClock advance && settings.SimulatedClock && !mustWait)
            now = Instant.Max(now, advance.To);
        foreach (var due in CatchUp(state, now))
        {
            state = due.State;
            yield return due;
        }

        var arrival = command.MessageId is null ? null : new MessageTaken(command.MessageId, command.SentBy?.Name);
        var decision = Answer(state, Instant.Min(now, LastInstant), command, arrival);
        if (!decision.Facts.IsEmpty)
            yield return decision;
        while (decision.State.HasUnfinishedCommand)
        {
            decision = Continue(decision.State);
            yield return decision;
        }
    }

    /// <summary>
    /// Does what is due up to an instant, one decision for each, ahead of the commands that wait or are unfinished.
    /// Those go on afterwards, in their order, at the instant that the state has then reached.
    /// </summary>
    public IEnumerable<Decision> KeepTime(EngineState state, Instant to)
    {
        while (NextScheduled(state) is { } next && next <= Instant.Min(to, LastInstant))
        {
            // A command that is overtaken must not be judged in the middle of a recovery, unless it is that recovery's
            // own.
            var decision = PassTime(state, next, mayPause: state.PausedRecovery is { Disturbance.IsChange: false });
            state = decision.State;
            yield return decision;
        }
    }

    /// <summary>Does what is due up to an instant, and moves the clock there.</summary>
    public IEnumerable<Decision> Advance(EngineState state, Instant to) => CatchUp(state, to, movesClock: true);

    /// <summary>Does all that will ever be due.</summary>
    public IEnumerable<Decision> RunOut(EngineState state) => CatchUp(state, Instant.MaxValue);

    /// <summary>
    /// Whether the bookings have changed since a search last looked at them, or a re-plan was asked for.
    /// </summary>
    public bool WantsReplan(EngineState state) =>
        replanner.Runs && state.Backlog.Unplanned > 0 && !state.HasUnfinishedCommand;

    /// <summary>Searches a snapshot, on any thread.</summary>
    public Proposal Propose(EngineState snapshot, CancellationToken stop) =>
        Guarded(() => replanner.Propose(snapshot, stop), fallback: () => new Proposal(snapshot.Backlog.Changes, []));

    /// <summary>Keeps those of a proposal's moves that still help. Nothing may be overdue: advance first.</summary>
    public Decision Adopt(EngineState state, Proposal proposal)
    {
        var answersRequest = state.Backlog.IsRequested && proposal.Changes >= state.Backlog.Requested;
        return settings.Pacing(state, latest =>
            Guarded(() => Take(latest, proposal), fallback: () => Take(latest, proposal with { Moves = [] })));

        Decision Take(EngineState latest, Proposal taken)
        {
            var command = answersRequest ? latest.Backlog.RequestedBy : null;
            var sender = answersRequest ? latest.Backlog.Requester : null;
            var draft = new Draft(latest, role, settings, latest.Now, command) { Sender = sender };
            Replanner.Adopt(draft, taken);
            return Close(draft);
        }
    }

    private static Instant? NextScheduled(EngineState state)
    {
        var nextQuarter = state.Now.Floor(Quarter) + Quarter;
        if (state.PutOffAt is not { } putOffAt)
        {
            var ofCosts = Earlier(state.PeriodDue, state.IsUnmeasured ? nextQuarter : null);
            return Earlier(NextOfBookingsAndOutages(state), ofCosts);
        }

        // What has failed must not hold up the rest, nor be tried without a pause.
        Instant?[] later =
        [
            state.TearDowns.NextAfter(putOffAt),
            state.SetUps.NextAfter(putOffAt),
            state.Borrowed.NextAfter(putOffAt),
            state.Conditions.NextDue(state.Now, state.Options.Drain),
            state.PeriodDue,
            nextQuarter,
        ];
        return later.Where(instant => instant > state.Now).Min();
    }

    private static Instant? NextOfBookingsAndOutages(EngineState state)
    {
        var ofBookings = Earlier(state.TearDowns.Next, state.SetUps.Next);
        var ofDisplaced = Earlier(state.Borrowed.Next, state.Interrupted.NextAfter(state.Now));
        var ofOutages = state.Conditions.NextDue(state.Now, state.Options.Drain);
        return Earlier(Earlier(ofBookings, ofDisplaced), ofOutages);
    }

    private static Instant? Earlier(Instant? one, Instant? other) => other < one ? other : one ?? other;

    /// <param name="movesClock">Whether to leave the clock at the end, and not at the last thing that was due.</param>
    private IEnumerable<Decision> CatchUp(EngineState state, Instant to, bool movesClock = false)
    {
        // A host that keeps time may take the state beyond the end.
        while (NextDue(state) is { } next && next <= Instant.Max(to, state.Now))
        {
            Decision decision;
            if (state.HasUnfinishedCommand)
            {
                decision = Continue(state);
            }
            else if (state.HasUnreviewedClaims)
            {
                decision = ReviewClaims(state);
            }
            else if (NextScheduled(state) == next)
            {
                decision = PassTime(state, next, mayPause: true);
            }
            else
            {
                var waiting = state.Waiting.First!;
                if (waiting is AdvanceClock advance && settings.SimulatedClock && advance.To > to)
                {
                    to = advance.To;
                    movesClock = true;
                }

                decision = Answer(state, next, waiting, new CommandReleased());
            }

            state = decision.State;
            yield return decision;
        }

        if (movesClock && to > state.Now && state.Now < LastInstant)
            yield return new Draft(state, role, settings, Instant.Min(to, LastInstant)).Close();
    }
}
