using Simulator.Planning.Algorithms;

namespace Simulator.Engine;

/// <summary>
/// Turns a state, and a command or the passing of time, into decisions. It has no clock, thread or I/O and keeps nothing, so the same
/// input always gives the same facts. Decisions come lazily, and a crash between two is safe: advancing finishes what was left.
/// </summary>
internal sealed partial class BookingEngine
{
    private const double MostSpeed = 1e9;
    private static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15);

    /// <summary>Where every clock stops. What is due later is due never.</summary>
    private static readonly Instant LastInstant = Instant.MaxValue - TimeSpan.FromMilliseconds(1);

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
        if (settings.ServedPlan is { } groomed
            && (groomed.BandGroups is null ? null : groomed.Options.BandSize) != (Options.Grooms(seed) ? this.seed.BandSize : null))
        {
            throw new PlanningException(
                "--plan must be served with the bands that it was made with: the same --objective and --band-size.");
        }
        if (served.Count < settings.ServedPlan?.Circuits.Count)
        {
            throw new PlanningException(
                "--plan splits a demand over several circuits, and a booking has one. Make the plan without --split.");
        }
    }

    /// <summary>The options, with the algorithm's defaults filled in.</summary>
    public PlanningOptions Options { get; }

    public EngineState Start(Instant now) => EngineState.Start(seed, Options, now);

    /// <summary>The next instant at which something is to be done, or null if nothing is left.</summary>
    public static Instant? NextDue(EngineState state) =>
        state.PausedRecovery is not null ? state.Now
        : Earlier(NextScheduled(state), state.Waiting.First?.At) is { } next && next <= LastInstant ? next
        : null;

    /// <summary>
    /// Does what is due up to <paramref name="now"/>, and then answers a command. One that was seen before does nothing at all.
    /// </summary>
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

        var decision =
            Answer(state, Instant.Min(now, LastInstant), command, command.MessageId is { } taken ? new MessageTaken(taken) : null);
        if (!decision.Facts.IsEmpty)
            yield return decision;
        if (decision.HasSequel)
            yield return Resume(decision.State);
    }

    /// <summary>Does what is due up to an instant, and moves the clock there.</summary>
    public IEnumerable<Decision> Advance(EngineState state, Instant to) => CatchUp(state, to, arrival: to);

    /// <summary>Does all that will ever be due.</summary>
    public IEnumerable<Decision> RunOut(EngineState state) => CatchUp(state, Instant.MaxValue);

    /// <summary>Whether the bookings have changed since a search last looked at them, or a re-plan was asked for.</summary>
    public bool WantsReplan(EngineState state) => replanner.Runs && state.Backlog.Unplanned > 0;

    /// <summary>Searches a snapshot, on any thread.</summary>
    public Proposal Propose(EngineState snapshot, CancellationToken stop) =>
        Guarded(() => replanner.Propose(snapshot, stop), () => new Proposal(snapshot.Backlog.Changes, []));

    /// <summary>Checks a proposal against the present state, and keeps what still helps. Nothing may be overdue: advance first.</summary>
    public Decision Adopt(EngineState state, Proposal proposal)
    {
        var answersRequest = state.Backlog.IsRequested && proposal.Changes >= state.Backlog.Requested;
        return Guarded(() => Take(proposal), () => Take(proposal with { Moves = [] }));

        Decision Take(Proposal taken)
        {
            var draft = new Draft(state, role, state.Now, answersRequest ? state.Backlog.RequestedBy : null);
            Replanner.Adopt(draft, taken);
            return Close(draft);
        }
    }

    /// <param name="arrival">Where to leave the clock, if not at the last thing that was due.</param>
    private IEnumerable<Decision> CatchUp(EngineState state, Instant to, Instant? arrival = null)
    {
        while (NextDue(state) is { } next && next <= to)
        {
            var waiting = state.PausedRecovery is null && NextScheduled(state) != next ? state.Waiting.First : null;
            if (waiting is AdvanceClock advance && settings.SimulatedClock && advance.To > to)
                arrival = to = advance.To;
            var decision = waiting is not null ? Answer(state, next, waiting, new CommandReleased())
                : state.PausedRecovery is not null ? Resume(state)
                : PassTime(state, next);
            state = decision.State;
            yield return decision;
        }
        if (arrival > state.Now && state.Now < LastInstant)
            yield return new Draft(state, role, Instant.Min(arrival.Value, LastInstant)).Close();
    }

    private static Instant? NextScheduled(EngineState state)
    {
        var quarter = state.IsUnmeasured ? state.Now.Floor(Quarter) + Quarter : default(Instant?);
        return Earlier(Earlier(state.TearDowns.Next, state.SetUps.Next), Earlier(state.Conditions.NextDue(state.Now), quarter));
    }

    private static Instant? Earlier(Instant? one, Instant? other) => other < one ? other : one ?? other;
}
