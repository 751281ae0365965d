using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// The moves that a search of one state found. They are by ids, so that they can cross the broker and be checked
/// against a later state.
/// </summary>
/// <param name="Changes">The changes to the bookings that the search knew of.</param>
internal sealed record Proposal(long Changes, ImmutableArray<ProposedMove> Moves);

/// <summary>A move that holds only while its booking has the terms and the working route that the search saw.</summary>
internal sealed record ProposedMove(
    string Demand,
    Instant SetUp,
    Instant TearDown,
    int Lightpaths,
    NamedWay From,
    NamedWay Working,
    NamedWay? Backup)
{
    public double? Gbps { get; init; }

    public static ProposedMove Of(Network network, Relocation move)
    {
        var demand = move.From.Demand;
        var (id, _, _, lightpaths, window) = demand;
        var from = NamedWay.Of(network, demand, move.From.Working);
        var to = NamedWay.Of(network, demand, move.To.Working);
        var backup = network.Name(demand, move.To.Backup);
        return new ProposedMove(id, window.Start, window.End, lightpaths, from, to, backup) { Gbps = demand.Gbps };
    }

    /// <summary>The move in a later state, or null if it no longer holds there. It may still lack room.</summary>
    public Relocation? In(EngineState state)
    {
        if (state.Bookings.GetValueOrDefault(Demand)?.Circuit is not { } from || !state.MayMove(from))
            return null;

        var demand = from.Demand;
        var isAsSeen = demand.Window.Start == SetUp
            && demand.Window.End == TearDown
            && demand.Lightpaths == Lightpaths
            && demand.Gbps == Gbps
            && From.Resolve(state.Network, demand)?.Route == from.Working.Route;
        if (!isAsSeen || Working.Resolve(state.Network, demand) is not { } working)
            return null;

        var to = new Circuit(demand, working, Backup?.Resolve(state.Network, demand));

        // Its terms may have changed since the search saw it.
        var keepsToTerms = working.Route == from.Working.Route
            || state.AllowsWorking(demand, working.Route, state.Plan.Outages);
        return keepsToTerms && state.Plan.Allows(to) ? new Relocation(from, to) : null;
    }
}
