namespace Simulator.Cli;

/// <summary>The latest cost and bound that a search has reported, from any of its threads.</summary>
internal sealed class SearchStatus(Objective objective)
{
    private readonly Lock gate = new();
    private double? cost, bound;

    public void Take(SearchProgress progress)
    {
        lock (gate)
            (cost, bound) = (progress.Cost ?? cost, progress.Bound ?? bound);
    }

    public override string ToString()
    {
        lock (gate)
        {
            return (cost is null ? "searching" : $"{objective.Name()} {PlanSummary.Number(cost)}")
                + (bound is null ? "" : $"  bound {PlanSummary.Number(bound)}")
                + (bound > 0 && cost >= bound ? $"  gap {(cost - bound) / bound:0.0#%}" : "");
        }
    }
}
