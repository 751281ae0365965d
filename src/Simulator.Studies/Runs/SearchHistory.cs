namespace Simulator.Studies;

/// <summary>
/// The cost and the bound that a search reported. Each report counts as an iteration,
/// and those kept are 1 to 9, 10, 20, … and the last.
/// </summary>
internal sealed class SearchHistory
{
    private readonly List<Step> kept = [];
    private readonly Lock gate = new();
    private Step latest;
    private long? bestIteration;

    public IEnumerable<Figure> Figures =>
    [
        .. Figure.IfKnown(Measures.Iterations, latest.Iteration > 0 ? latest.Iteration : null),
        .. Figure.IfKnown(Measures.BestIteration, bestIteration),
        .. kept.Append(latest).Distinct().SelectMany(FiguresOf),
    ];

    public void Take(SearchProgress progress)
    {
        lock (gate)
        {
            if (progress.Cost is not null && progress.Cost != latest.Best)
                bestIteration = latest.Iteration + 1;
            latest = new Step(latest.Iteration + 1, progress.Cost ?? latest.Best, progress.Bound ?? latest.Bound);
            var hasOneSignificantDigit = latest.Label.TrimEnd('0').Length == 1;
            if (hasOneSignificantDigit)
                kept.Add(latest);
        }
    }

    private static IEnumerable<Figure> FiguresOf(Step step) =>
    [
        .. Figure.IfKnown(Measures.Best, step.Best, step.Label),
        .. Figure.IfKnown(Measures.Bound, step.Bound, step.Label),
    ];

    private readonly record struct Step(long Iteration, double? Best, double? Bound)
    {
        public string Label => Invariant($"{Iteration}");
    }
}
