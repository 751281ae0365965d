namespace Simulator.Engine;

/// <summary>Follows a run, to find the cost period in which it cost most. Of equal ones it keeps the first.</summary>
internal sealed class DearestPeriod
{
    /// <summary>Null until a period has been measured.</summary>
    public PeriodMeasured? Figures { get; private set; }

    /// <inheritdoc cref="Tally.IsBaselineOutOfReach"/>
    public bool IsBaselineOutOfReach { get; private set; }

    /// <param name="before">The state in which the decision was made.</param>
    public void Take(Decision decision, EngineState before)
    {
        if (before.Period is null || decision.Events.OfType<PeriodMeasured>().FirstOrDefault() is not { } period)
            return;

        var cost = period.Cost.Of(before.Plan.Measure);
        if (cost <= Figures?.Cost.Of(before.Plan.Measure))
            return;

        Figures = period;
        IsBaselineOutOfReach = period.Baseline < cost && !before.AtEndOfPeriod().Baseline.Past().FitsIn(before.Network);
    }
}
