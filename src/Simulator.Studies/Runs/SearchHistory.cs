namespace Simulator.Studies;

/// <summary>
/// The cost and the bound that a search reported. Each report counts as an iteration, and those kept are 1 to 9, 10, 20, … and the last.
/// </summary>
internal sealed class SearchHistory
{
    private readonly List<(long Iteration, double? Best, double? Bound)> kept = [];
    private readonly Lock gate = new();
    private (long Iteration, double? Best, double? Bound) latest;

    public IEnumerable<Figure> Figures =>
        from step in kept.Append(latest).Distinct()
        from figure in new[] { (Measure: Measures.Best, Value: step.Best), (Measure: Measures.Bound, Value: step.Bound) }
        where double.IsFinite(figure.Value ?? double.NaN)
        select new Figure(figure.Measure, figure.Value!.Value, Invariant($"{step.Iteration}"));

    public void Take(SearchProgress progress)
    {
        lock (gate)
        {
            latest = (latest.Iteration + 1, progress.Cost ?? latest.Best, progress.Bound ?? latest.Bound);
            if (Invariant($"{latest.Iteration}").TrimEnd('0').Length == 1)
                kept.Add(latest);
        }
    }
}
