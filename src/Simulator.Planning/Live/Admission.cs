using Simulator.Planning.Search;

namespace Simulator.Planning.Live;

/// <summary>Answers one demand at once: it takes an option that has room, or else tries to move others aside.</summary>
internal sealed class Admission(LivePlan plan, LiveRole role)
{
    private readonly Surroundings surroundings = plan.Surroundings;

    /// <summary>The demand on its best option that has room, with nothing moved.</summary>
    /// <param name="like">The circuit that the demand had, whose wavelengths it keeps where it can.</param>
    public Circuit? Fit(Demand demand, ImmutableArray<RouteOption> options, Circuit? like = null) => role == LiveRole.Replans
        ? surroundings.Costs.CheapestFit(surroundings.Fixed, demand, options, like)
        : surroundings.Fixed.FitFirst(demand, options, like);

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

        var around = surroundings with { Options = plan.Options with { Effort = plan.Options.Effort * effort } };
        return new EjectionChain(around, mayMove, seed).Place(demand, options);
    }

    /// <summary>Whether <see cref="MakeRoom"/> has anything to try. This is much quicker to find out.</summary>
    public bool MayMakeRoom(Demand demand, ImmutableArray<RouteOption> options, Func<Circuit, bool> mayMove) =>
        role != LiveRole.FirstFit && new EjectionChain(surroundings, mayMove, seed: 0).HasAChance(demand, options);
}
