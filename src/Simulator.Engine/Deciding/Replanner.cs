using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// Re-plans the bookings that may move, around those that may not. Each cost period is planned by itself.
/// </summary>
internal sealed class Replanner(IAlgorithm algorithm)
{
    /// <summary>
    /// In line, a re-plan is due once one in this many of the unlit bookings is new. That keeps the work for each
    /// demand constant.
    /// </summary>
    private const int BookingsPerChange = 4;

    /// <summary>The same under <c>blocked</c>, where a late re-plan can cost a demand its place.</summary>
    private const int BookingsPerChangeWhereScarce = 8;

    /// <summary>The effort of a search in which every booking is new.</summary>
    private const double FullEffort = 8;

    /// <summary>The share of the usual effort that a search gets, however little is new.</summary>
    private const double LeastEffort = 0.25;

    /// <summary>A few changes among many bookings wait no longer than this.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(6);

    public bool Runs => algorithm.Live == LiveRole.Replans;

    /// <summary>Publishes those of a proposal's moves that are still possible and still help.</summary>
    public static void Adopt(Draft draft, Proposal proposal)
    {
        var state = draft.State;
        var possible = proposal.Moves
            .DistinctBy(move => move.Demand)
            .Select(move => move.In(state))
            .OfType<Relocation>();
        foreach (var ofPeriod in possible.GroupBy(move => state.Plan.PeriodOf(move.From.Demand)))
        {
            var plan = draft.Plan.PricedFor(ofPeriod.Key);
            var (moves, value) = new Replanning(plan).Settle(ofPeriod);
            foreach (var move in moves)
                draft.Reroute(move.To);
            if (moves.Count > 0)
                draft.Publish(new PlanImproved(plan.Measure, plan.Value, value, moves.Count));
        }

        draft.Note(new Replanned(Math.Min(proposal.Changes, draft.State.Backlog.Changes)));
    }

    /// <summary>Whether a re-plan in line is due on this quarter hour.</summary>
    public bool IsDue(EngineState state)
    {
        var backlog = state.Backlog;
        if (!Runs || backlog.Unplanned <= 0)
            return false;

        var perChange = state.Options.Objective == Objective.Blocked ? BookingsPerChangeWhereScarce : BookingsPerChange;
        return backlog.IsRequested
            || backlog.Unplanned * perChange >= state.SetUps.Count
            || state.Now - backlog.PlannedAt >= LongestWait;
    }

    public Proposal Propose(EngineState state, CancellationToken stop)
    {
        Circuit[] movable = Runs ? MovableIn(state) : [];
        if (movable.Length == 0)
            return new Proposal(state.Backlog.Changes, []);

        var effort = EffortFor(state.Backlog, movable.Length);
        var moves = new List<ProposedMove>();
        foreach (var ofPeriod in movable.GroupBy(circuit => state.Plan.PeriodOf(circuit.Demand)))
        {
            var replanning = new Replanning(state.Plan.PricedFor(ofPeriod.Key));
            var found = replanning.Search(algorithm, [.. ofPeriod], effort, state.Seed, stop);
            stop.ThrowIfCancellationRequested();
            moves.AddRange(replanning.Settle(found).Moves.Select(move => ProposedMove.Of(state.Network, move)));
        }

        return new Proposal(state.Backlog.Changes, [.. moves]);
    }

    /// <summary>
    /// Effort follows what is new: a set that arrives at once gets all that it would have got piece by piece.
    /// </summary>
    private static double EffortFor(Backlog backlog, int movable)
    {
        if (backlog.IsRequested)
            return FullEffort;
        return Math.Clamp(FullEffort * backlog.Unplanned / movable, LeastEffort, FullEffort);
    }

    /// <summary>Those that may move, run into no maintenance, and have options to choose from.</summary>
    private static Circuit[] MovableIn(EngineState state)
    {
        var movable =
            from id in state.SetUps.All
            let circuit = state.Bookings[id].Circuit!
            where state.MayMove(circuit) && !state.RunsIntoOutage(circuit)
            where !state.Plan.OptionsFor(circuit.Demand).IsEmpty
            select circuit;
        return [.. movable];
    }
}
