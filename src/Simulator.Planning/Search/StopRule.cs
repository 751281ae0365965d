namespace Simulator.Planning.Search;

/// <summary>
/// When a search ends: once its work is spent, its best plan meets a bound, or the user or the clock says so. Work is
/// counted in the search's own steps, so without a time limit it ends at the same point on every machine.
/// </summary>
/// <param name="Budget">The work allowed. By default there is no limit.</param>
internal sealed record StopRule(SearchControl Control, double Budget = double.PositiveInfinity)
{
    /// <summary>No plan beats this, so one that meets it ends the search.</summary>
    public Score? Bound { get; init; }

    /// <summary>
    /// For a search that goes on until the time limit if there is one, and otherwise spends a budget.
    /// </summary>
    public static StopRule FillingTime(SearchControl control, double budget) =>
        control.IsTimed ? new StopRule(control) : new StopRule(control, budget);

    /// <summary>Whether the clock or the user ends a loop whose steps are too short for a look at each.</summary>
    public static bool IsCutShort(SearchControl control, long step, int stepsPerLook) =>
        step % stepsPerLook == 0 && control.ShouldStop;

    public bool IsMetBy(Score best) => Bound is { } bound && best.Meets(bound);

    public bool IsMet(double work) => work >= Budget || Control.ShouldStop;

    public bool IsMet(double work, Score best) => IsMetBy(best) || IsMet(work);

    /// <summary>From 0 to 1: the share of the budget or of the time that is spent, whichever is further on.</summary>
    public double Progress(double work) => Math.Max(work / Budget, Control.Progress);
}
