using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// Takes needless detours out of a plan: a circuit goes to its shortest option that has room and costs no more, with
/// nothing else moved.
/// </summary>
/// <param name="costs">Null where routes make no difference to the cost.</param>
/// <param name="optionsOf">A demand's options, shortest first.</param>
internal sealed class Shortening(CostModel? costs, Func<Demand, ImmutableArray<RouteOption>> optionsOf)
{
    /// <summary>Whether it keeps off the links that the cost model would save for demands to come.</summary>
    private bool LooksAhead { get; init; }

    /// <summary>For the daemon, which has more demands to come.</summary>
    public static Shortening Live(CostModel costs, Func<Demand, ImmutableArray<RouteOption>> optionsOf) =>
        new(costs, optionsOf) { LooksAhead = true };

    /// <summary>A circuit that is not held yet, or one on a shorter option that would cost no more.</summary>
    public Circuit Of(Occupancy others, Circuit circuit)
    {
        if (!IsDetour(others.Network, circuit))
            return circuit;
        return Shorter(others, others.Add(circuit), circuit)?.Circuit ?? circuit;
    }

    /// <summary>
    /// Shortens some held circuits in place, until none has a needless detour. Gives the occupancy then.
    /// </summary>
    public Occupancy Apply(Occupancy held, Circuit[] circuits, SearchControl? control = null)
    {
        var detours = Enumerable.Range(0, circuits.Length)
            .Where(place => IsDetour(held.Network, circuits[place]))
            .ToArray();

        // Each move shortens a route, so this ends. It may also open the way for one that was tried before.
        var triedSinceMove = 0;
        for (var turn = 0; triedSinceMove < detours.Length && control?.ShouldStop != true; turn++)
        {
            var place = detours[turn % detours.Length];
            var circuit = circuits[place];
            triedSinceMove++;
            if (!IsDetour(held.Network, circuit) || Shorter(held.Remove(circuit), held, circuit) is not { } move)
                continue;

            circuits[place] = move.Circuit;
            held = move.Held;
            triedSinceMove = 1;
        }

        return held;
    }

    private bool IsDetour(Network network, Circuit circuit) =>
        optionsOf(circuit.Demand) is [var shortest, ..] && shortest.IsShorterThan(RouteOption.Of(circuit), network);

    /// <param name="others">What is held without the circuit.</param>
    /// <param name="held">The same with it.</param>
    private (Circuit Circuit, Occupancy Held)? Shorter(Occupancy others, Occupancy held, Circuit circuit)
    {
        var demand = circuit.Demand;
        var cost = costs?.ValueOf(held);
        var saved = (cost - costs?.ValueOf(others)) ?? double.PositiveInfinity;
        var own = RouteOption.Of(circuit);
        foreach (var option in optionsOf(demand).Where(option => option.IsShorterThan(own, others.Network)))
        {
            if (AddsMoreThan(saved, others, demand, option) || (LooksAhead && TakesScarce(others, option, circuit)))
                continue;
            if (others.Fit(demand, option, like: option.Working == own.Working ? circuit : null) is not { } shorter)
                continue;

            var moved = others.Add(shorter);
            if (costs is null || costs.ValueOf(moved) <= cost)
                return (shorter, moved);
        }

        return null;
    }

    private bool AddsMoreThan(double saved, Occupancy others, Demand demand, RouteOption option)
    {
        if (costs is null)
            return false;

        var left = saved - costs.LeastAddedBy(others, option.WorkingClaim(demand), saved);
        if (left >= 0 && option.Backup is not null)
            left -= costs.LeastAddedBy(others, option.BackupClaim(others.Network, demand), left);
        return left < 0;
    }

    private bool TakesScarce(Occupancy others, RouteOption option, Circuit circuit)
    {
        var own = Claim.Working(circuit).Fibres;
        var wanted = option.WorkingClaim(circuit.Demand).Fibres;
        return wanted.Any(link => costs!.IsScarce(others, link) && !own.Contains(link));
    }
}
