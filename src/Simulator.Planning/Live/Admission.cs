using Simulator.Planning.Search;

namespace Simulator.Planning.Live;

/// <summary>Answers one demand at once: it takes an option that has room, or else tries to move others aside.</summary>
internal sealed class Admission(LivePlan plan, LiveRole role)
{
    /// <summary>
    /// The demand on its best option that has room, with nothing moved. Marginal prices also look ahead, so a shorter
    /// option than the one that they pick may cost no more, and is then taken.
    /// </summary>
    /// <param name="like">The circuit that the demand had, whose wavelengths it keeps where it can.</param>
    public Circuit? Fit(Demand demand, ImmutableArray<RouteOption> options, Circuit? like = null)
    {
        var around = SurroundingsOf(demand);
        var (_, held, costs, _, _) = around;
        if (role != LiveRole.Replans)
            return held.FitFirst(demand, options, like);
        var slots = like is null && SlotAdmission.Applies(around, demand) ? new SlotAdmission(around, demand) : null;
        if (slots is not null && around.Options.Objective == Objective.Blocked)
            return slots.LeastHarmful(options);

        if (costs.CheapestFit(held, demand, options, like) is not { } cheapest)
            return null;

        var shortest = Shortening.Live(costs, _ => options).Of(held, cheapest);
        return slots?.OnLeastHarmfulSlots(shortest) ?? shortest;
    }

    /// <summary>
    /// The demand in the place of bookings that may move, each of which gets another circuit. Null if a bounded search
    /// finds no such place.
    /// </summary>
    /// <param name="effort">A factor on the options' own.</param>
    public Placement? MakeRoom(
        Demand demand,
        ImmutableArray<RouteOption> options,
        Func<Circuit, bool> mayMove,
        long seed,
        double effort = 1)
    {
        if (role == LiveRole.FirstFit)
            return null;

        var around = SurroundingsOf(demand).WithEffort(effort);
        var placement = new EjectionChain(around, mayMove, seed) { IsAwaited = true }.Place(demand, options);
        return placement is null || role != LiveRole.Replans ? placement : Shortened(placement, options, around);
    }

    /// <summary>Whether <see cref="MakeRoom"/> has anything to try. This is much quicker to find out.</summary>
    public bool MayMakeRoom(Demand demand, ImmutableArray<RouteOption> options, Func<Circuit, bool> mayMove) =>
        role != LiveRole.FirstFit && new EjectionChain(plan.Surroundings, mayMove, seed: 0).HasAChance(demand, options);

    /// <summary>Those that move anyway take no needless detour, and nor does the newcomer.</summary>
    private static Placement Shortened(Placement placement, ImmutableArray<RouteOption> options, Surroundings around)
    {
        var (newcomer, moves) = placement;
        Circuit[] circuits = [newcomer, .. moves.Select(move => move.To)];
        var held = around.Fixed.Remove(moves.Select(move => move.From)).Add(circuits);
        var shortening = Shortening.Live(around.Costs, OptionsOf);
        held = shortening.Apply(held, circuits);
        var shortened = moves.Zip(circuits[1..], (move, to) => move with { To = to });
        return new Placement(circuits[0], Trimming.Needed(held, shortened));

        ImmutableArray<RouteOption> OptionsOf(Demand demand) =>
            demand.Id == newcomer.Demand.Id ? options : around.OptionsOf(demand);
    }

    private Surroundings SurroundingsOf(Demand demand) => plan.PricedFor(plan.PeriodOf(demand)).Surroundings;
}
