namespace Simulator.Engine;

/// <summary>The figures of one cost period alone.</summary>
internal static class PeriodTally
{
    /// <param name="state">The last state of the period.</param>
    public static PeriodMeasured Of(EngineState state)
    {
        var (start, end, before, _) = state.Period!;
        var ended = state.AtEndOfPeriod();
        var counts = ended.LedgerToNow().Since(before);
        return new PeriodMeasured(
            start,
            end,
            ended.Plan.CostPaidBefore(end) with { Blocked = counts.Blocked },
            ended.Baseline.Past().Value(ended.BlockedOnShortestRoutes),
            counts.Accepted,
            counts.Rejected,
            counts.Rerouted,
            counts.LightpathHours,
            counts.LightpathHoursLost);
    }
}
