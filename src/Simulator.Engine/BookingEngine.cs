namespace Simulator.Engine;

/// <summary>How an engine is run, beside the planning options.</summary>
internal sealed record EngineSettings
{
    /// <summary>Whether re-plans run inside decisions, at fixed simulated instants. Otherwise the host calls Propose and Adopt.</summary>
    public bool InlineReplans { get; init; } = true;

    /// <summary>Whether <c>clock.advance</c> and <c>clock.set</c> are allowed.</summary>
    public bool SimulatedClock { get; init; } = true;

    /// <summary>A plan made offline. A demand that it names gets that circuit while it is free, and is pinned to it.</summary>
    public Plan? ServedPlan { get; init; }
}

/// <summary>
/// Turns a state, and a command or the passing of time, into decisions. It has no clock, thread or I/O and keeps nothing, so the same
/// input always gives the same facts. Decisions come lazily, and a crash between two is safe: advancing finishes what was left.
/// </summary>
internal sealed class BookingEngine
{
    private const double MostSpeed = 1e9;
    private static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15);

    private readonly Network seed;
    private readonly EngineSettings settings;
    private readonly LiveRole role;
    private readonly Replanner replanner;
    private readonly Dictionary<string, PlanCircuit> served;

    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public BookingEngine(Network seed, PlanningOptions options, EngineSettings settings)
    {
        (var algorithm, Options) = OptionRules.Resolve(seed, options, live: true);
        (this.seed, this.settings, role, replanner) = (Options.Apply(seed), settings, algorithm.Live, new Replanner(algorithm));
        served = (settings.ServedPlan?.Circuits ?? []).DistinctBy(circuit => circuit.Demand).ToDictionary(circuit => circuit.Demand);
        if (settings.ServedPlan is { } plan && plan.Options.Conversion != Options.Conversion)
            throw new PlanningException($"--plan was made with --conversion {plan.Options.Conversion.Name()}, and must be served with it.");
        if (settings.ServedPlan is { } groomed && (groomed.BandGroups is null ? null : groomed.Options.BandSize) != (Options.Grooms(seed) ? this.seed.BandSize : null))
            throw new PlanningException("--plan must be served with the bands that it was made with: the same --objective and --band-size.");
        if (served.Count < settings.ServedPlan?.Circuits.Count)
            throw new PlanningException("--plan splits a demand over several circuits, and a booking has one. Make the plan without --split.");
    }

    /// <summary>The options, with the algorithm's defaults filled in.</summary>
    public PlanningOptions Options { get; }

    public EngineState Start(Instant now) => EngineState.Start(seed, Options, now);

    /// <summary>The next instant at which something is to be done, or null if nothing is left.</summary>
    public static Instant? NextDue(EngineState state) => state.PausedRecovery is not null ? state.Now : Earlier(NextScheduled(state), state.Waiting.First?.At);

    /// <summary>Does what is due up to <paramref name="now"/>, and then answers a command. One that was seen before does nothing at all.</summary>
    public IEnumerable<Decision> Handle(EngineState state, Command command, Instant now)
    {
        if (command.MessageId is { } id && state.HasSeen(id))
            yield break;

        // An advance is taken only when it is complete, so that one cut short by a crash can be sent again.
        now = Instant.Max(now, state.Now);
        if (command is AdvanceClock advance && settings.SimulatedClock && !(command.At > now))
            now = Instant.Max(now, advance.To);
        foreach (var due in CatchUp(state, now))
        {
            state = due.State;
            yield return due;
        }

        var draft = new Draft(state, role, now, command.MessageId);
        if (command.MessageId is not null)
            draft.Note(new MessageTaken(command.MessageId));
        if (command.At > draft.Now)
            draft.Note(new CommandHeld(command));
        else
            Decide(draft, command);

        var decision = Close(draft);
        if (!decision.Facts.IsEmpty)
            yield return decision;
        if (decision.HasSequel)
            yield return Resume(decision.State);
    }

    /// <summary>Does what is due up to an instant, and moves the clock there.</summary>
    public IEnumerable<Decision> Advance(EngineState state, Instant to)
    {
        foreach (var due in CatchUp(state, to))
        {
            state = due.State;
            yield return due;
        }
        if (to > state.Now)
            yield return new Draft(state, role, to).Close();
    }

    /// <summary>Does all that will ever be due.</summary>
    public IEnumerable<Decision> RunOut(EngineState state) => CatchUp(state, Instant.MaxValue);

    /// <summary>Whether the bookings have changed since a search last looked at them, or a re-plan was asked for.</summary>
    public bool WantsReplan(EngineState state) => replanner.Runs && state.Backlog.Unplanned > 0;

    /// <summary>Searches a snapshot, on any thread.</summary>
    public Proposal Propose(EngineState snapshot, CancellationToken stop) => replanner.Propose(snapshot, stop);

    /// <summary>Checks a proposal against the present state, and keeps what still helps. Nothing may be overdue: advance first.</summary>
    public Decision Adopt(EngineState state, Proposal proposal)
    {
        var answersRequest = state.Backlog.IsRequested && proposal.Changes >= state.Backlog.Requested;
        var draft = new Draft(state, role, state.Now, answersRequest ? state.Backlog.RequestedBy : null);
        Replanner.Adopt(draft, proposal);
        return Close(draft);
    }

    private IEnumerable<Decision> CatchUp(EngineState state, Instant to)
    {
        while (NextDue(state) is { } next && next <= to)
        {
            Decision decision;
            if (state.PausedRecovery is not null)
            {
                decision = Resume(state);
            }
            else if (NextScheduled(state) == next)
            {
                decision = PassTime(state, next);
            }
            else
            {
                var command = state.Waiting.First!;
                to = command is AdvanceClock advance && settings.SimulatedClock ? Instant.Max(to, advance.To) : to;
                var draft = new Draft(state, role, next, command.MessageId);
                draft.Note(new CommandReleased());
                Decide(draft, command);
                decision = Close(draft);
            }
            state = decision.State;
            yield return decision;
        }
    }

    private static Instant? NextScheduled(EngineState state)
    {
        var quarter = state.IsUnmeasured && state.Now.Floor(Quarter) + Quarter is var next && next < Instant.MaxValue ? next : default(Instant?);
        return Earlier(Earlier(state.TearDowns.Next, state.SetUps.Next), Earlier(state.Conditions.NextDue(state.Now), quarter));
    }

    private static Instant? Earlier(Instant? one, Instant? other) => other < one ? other : one ?? other;

    /// <summary>All that falls due in one instant: tear-downs, maintenance, lapsed promises of repair, restorations, set-ups, and the quarter hour's work.</summary>
    private Decision PassTime(EngineState state, Instant now)
    {
        var draft = new Draft(state, role, now);
        foreach (var booking in state.TearDowns.Through(now).Select(id => state.Bookings[id]))
        {
            if (booking.Lit is null)
                draft.Note(new BookingLapsed(booking.Id));
            draft.Darken(booking, Cause.Schedule);
            draft.Free(Window.At(now));
        }
        new Topology(draft).PassTime();
        Settle(draft);

        if (now.Floor(Quarter) == now && draft.State.IsUnmeasured)
        {
            if (settings.InlineReplans && replanner.IsDue(draft.State))
                Replan(draft);
            draft.Publish(Tally.Of(draft.State).ToEvent());
        }
        return draft.Close();
    }

    private Decision Resume(EngineState state)
    {
        var (disturbance, command) = state.PausedRecovery!;
        var draft = new Draft(state, role, state.Now, command);
        draft.Note(new RecoveryResumed());
        new Recovery(draft, disturbance).SeeToUnlit();
        draft.Free(Window.Always);
        return Close(draft);
    }

    private void Decide(Draft draft, Command command)
    {
        switch (command)
        {
            case SubmitDemand submit:
                new Submissions(draft, served).Submit(submit);
                break;
            case InvalidCommand { ClaimedType: "demand.submit", Id: { } id } malformed:
                new Submissions(draft, served).Submit(malformed, id);
                break;
            case InvalidCommand invalid:
                draft.Refuse(command, Reason.Invalid, invalid.Fault);
                break;
            case ChangeDemand change:
                new Amendments(draft).Change(change);
                break;
            case CancelDemand cancel:
                new Amendments(draft).Cancel(cancel);
                break;
            case WithdrawCommand withdraw when draft.State.Waiting.Contains(withdraw.Id):
                draft.Publish(new CommandWithdrawn(withdraw.Id));
                break;
            case WithdrawCommand withdraw:
                draft.Refuse(command, Reason.UnknownCommand, $"No command with the messageId '{withdraw.Id}' is waiting.");
                break;
            case OptimizePlan when replanner.Runs:
                draft.Note(new ReplanRequested(draft.Command));
                if (settings.InlineReplans)
                    Replan(draft);
                break;
            case AdvanceClock or SetClock when !settings.SimulatedClock:
                draft.Refuse(command, Reason.Invalid, $"{command.Type} is for a simulated clock, and this daemon runs on the wall clock.");
                break;
            case SetClock { Speed: >= 0 and <= MostSpeed } set:
                draft.Note(new SpeedSet(set.Speed));
                break;
            case SetClock:
                draft.Refuse(command, Reason.Invalid, "speed must be between 0 and 1,000,000,000.");
                break;
            case TargetedCommand change when new Topology(draft).Decide(change) is { } refusal:
                draft.Refuse(command, refusal.Reason, refusal.Message);
                break;
        }
    }

    private void Replan(Draft draft)
    {
        Replanner.Adopt(draft, replanner.Propose(draft.State, CancellationToken.None));
        Settle(draft);
    }

    private static Decision Close(Draft draft)
    {
        if (draft.State.PausedRecovery is null)
            Settle(draft);
        else
            new Banding(draft).Lower();
        return draft.Close();
    }

    /// <summary>Uses whatever room was made, and lights what is due.</summary>
    private static void Settle(Draft draft)
    {
        do
        {
            while (draft.TakeFreed() is { } freed && draft.State.Wanting.Count > 0)
                new Rehoming(draft).Restore(freed);

            var due = draft.State.SetUps.Through(draft.Now);
            foreach (var id in due.Length > 1 ? due.OrderBy(id => !draft[id].Demand.Duplex) : due.AsEnumerable())
                draft.Light(id, Cause.Schedule);
        }
        while (draft.Freed is not null);
        new Banding(draft).Settle();
    }
}
