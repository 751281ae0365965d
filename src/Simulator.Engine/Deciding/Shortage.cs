using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A refusal for want of capacity that helps: it names the spans at fault, and a start that would fit.
/// </summary>
internal sealed record Shortage(Refusal Refusal, Instant? EarliestStart)
{
    private const int MostStartsTried = 2000;

    /// <summary>One that says no more than that.</summary>
    public static Shortage Bare { get; } =
        new(new Refusal(Reason.NoCapacity, "There is no room."), EarliestStart: null);

    /// <param name="plan">It holds nothing for the demand.</param>
    /// <param name="looksAhead">Whether to search for a later start.</param>
    public static Shortage Of(
        EngineState state,
        LivePlan plan,
        Demand demand,
        ImmutableArray<RouteOption> options,
        bool looksAhead = true)
    {
        var bottlenecks = plan.BottlenecksOf(demand, options);
        var message = bottlenecks.Describe();
        if (!looksAhead)
            return new Shortage(new Refusal(Reason.NoCapacity, message), EarliestStart: null);

        var vacancy = new Vacancy(plan, shifted => state.OptionsFor(shifted));
        var earliest = vacancy.Earliest(demand, Timing.Horizon(state.Now), MostStartsTried)?.Service.Start;
        if (earliest is not null)
            message += $" The earliest start that would fit is {earliest}.";
        else if (!bottlenecks.AreTooNarrow)
            message += " No later start was found that would fit.";
        return new Shortage(new Refusal(Reason.NoCapacity, message), earliest);
    }
}
