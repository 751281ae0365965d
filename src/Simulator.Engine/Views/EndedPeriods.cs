namespace Simulator.Engine;

/// <param name="IsBaselineUnattainable">
/// Shortest routes cost less only because their loads would not fit the fibres.
/// </param>
internal sealed record EndedPeriod(PeriodMeasured Figures, bool IsBaselineUnattainable);

/// <summary>Follows a run, and keeps the figures of its cost periods.</summary>
internal sealed class EndedPeriods(Objective objective)
{
    private readonly List<EndedPeriod> all = [];

    public IReadOnlyList<EndedPeriod> All => all;

    /// <summary>Of equal ones, the first. Null until a period has been measured.</summary>
    public EndedPeriod? Dearest => all.MaxBy(period => period.Figures.Cost.Of(objective));

    /// <param name="before">The state in which the decision was made.</param>
    public void Take(Decision decision, EngineState before)
    {
        if (before.Period is null || decision.Events.OfType<PeriodMeasured>().FirstOrDefault() is not { } period)
            return;

        var isDearer = period.Baseline < period.Cost.Of(objective);
        all.Add(new EndedPeriod(period, isDearer && !before.AtEndOfPeriod().Baseline.Past().FitsIn(before.Network)));
    }
}
