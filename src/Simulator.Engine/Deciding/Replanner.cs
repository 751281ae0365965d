using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// The moves that a search of one state found. They are by ids, so that they can cross the broker and be checked against a later state.
/// </summary>
/// <param name="Changes">The changes to the bookings that the search knew of.</param>
internal sealed record Proposal(long Changes, ImmutableArray<ProposedMove> Moves);

/// <summary>A move that holds only while its booking has the terms and the working route that the search saw.</summary>
internal sealed record ProposedMove(
    string Demand, Instant SetUp, Instant TearDown, int Lightpaths, NamedWay From, NamedWay Working, NamedWay? Backup);

/// <summary>Re-plans the bookings that may move, around those that may not.</summary>
internal sealed class Replanner(IAlgorithm algorithm)
{
    /// <summary>
    /// In line, a re-plan is due once one in this many of the unlit bookings is new. That keeps the work for each demand constant.
    /// </summary>
    private const int BookingsPerChange = 8;

    /// <summary>A few changes among many bookings wait no longer than this.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(6);

    public bool Runs => algorithm.Live == LiveRole.Replans;

    /// <summary>Whether a re-plan in line is due on this quarter hour.</summary>
    public bool IsDue(EngineState state) => Runs && state.Backlog is { Unplanned: > 0 } backlog
        && (backlog.IsRequested || backlog.Unplanned * BookingsPerChange >= state.SetUps.Count
            || state.Now - backlog.PlannedAt >= LongestWait);

    public Proposal Propose(EngineState state, CancellationToken stop)
    {
        var bookings = state.SetUps.Through(Instant.MaxValue).Select(id => state.Bookings[id].Circuit!);
        Circuit[] movable = Runs ? [.. bookings.Where(circuit => state.MayMove(circuit) && IsClear(state, circuit))] : [];
        if (movable.Length == 0)
            return new Proposal(state.Backlog.Changes, []);

        // The budget follows what is new: a whole set that arrives at once gets all the work that it would have got piece by piece.
        var share = Math.Clamp((double)state.Backlog.Unplanned * BookingsPerChange / movable.Length,
            state.Backlog.IsRequested ? BookingsPerChange : 0.25, BookingsPerChange);
        var fixedOnly = state.Occupancy.Remove(movable).With(state.Options with { Effort = state.Options.Effort * share });
        var problem = new Problem(fixedOnly, state.Routes, state.Outages, [.. movable.Select(circuit => circuit.Demand)])
        {
            Incumbent = movable,
            Seed = Draft.SeedOf(state),
        };
        var (moves, _) = Replanning.Settle(state.Occupancy, Search(problem, stop));
        return new Proposal(state.Backlog.Changes, [.. moves.Select(move => Name(state.Network, move))]);
    }

    /// <summary>Publishes those of a proposal's moves that are still possible and still help.</summary>
    public static void Adopt(Draft draft, Proposal proposal)
    {
        var before = draft.State.Occupancy.Value;
        var possible = proposal.Moves.DistinctBy(move => move.Demand).Select(move => Resolve(draft.State, move)).OfType<Move>();
        var (moves, after) = Replanning.Settle(draft.State.Occupancy, possible);
        foreach (var move in moves)
            draft.Reroute(move.To);
        if (moves.Count > 0)
        {
            draft.Publish(
                new PlanImproved(draft.State.Options.Objective is var objective and not Objective.Blocked ? objective : Objective.Channels,
                    before, after, moves.Count));
        }
        draft.Note(new Replanned(Math.Min(proposal.Changes, draft.State.Backlog.Changes)));
    }

    /// <summary>An algorithm that finds the problem too large for it leaves the plan as it is.</summary>
    private List<Move> Search(Problem problem, CancellationToken stop)
    {
        try
        {
            return Replanning.Search(problem, algorithm, new SearchControl(stop: stop));
        }
        catch (PlanningException)
        {
            return [];
        }
    }

    /// <summary>Whether a circuit runs into no maintenance, and its demand has options to choose from.</summary>
    private static bool IsClear(EngineState state, Circuit circuit) =>
        !state.Outages.Cut(circuit.Working.Route, circuit.Demand.Window)
        && !(circuit.Backup is { } backup && state.Outages.Cut(backup.Route, circuit.Demand.Window))
        && !state.Routes.OptionsFor(circuit.Demand, state.Outages).IsEmpty;

    private static ProposedMove Name(Network network, Move move)
    {
        var (demand, from, to) = (move.From.Demand, NamedWay.Of(network, move.From.Working), NamedWay.Of(network, move.To.Working));
        return new(demand.Id, demand.Window.Start, demand.Window.End, demand.Lightpaths, from, to, network.Name(move.To.Backup));
    }

    private static Move? Resolve(EngineState state, ProposedMove move)
    {
        if (state.Bookings.GetValueOrDefault(move.Demand)?.Circuit is not { Demand: var demand } from || !state.MayMove(from))
            return null;
        var isAsSeen = (demand.Window.Start, demand.Window.End, demand.Lightpaths) == (move.SetUp, move.TearDown, move.Lightpaths)
            && move.From.Resolve(state.Network, demand.Source)?.Route == from.Working.Route;
        if (!isAsSeen || move.Working.Resolve(state.Network, demand.Source) is not { } working)
            return null;
        var to = new Circuit(demand, working, move.Backup?.Resolve(state.Network, demand.Source));
        return state.Allows(to) ? new Move(from, to) : null;
    }
}
