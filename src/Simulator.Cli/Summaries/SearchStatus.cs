namespace Simulator.Cli;

/// <summary>The latest cost and bound that a search has reported, from any of its threads.</summary>
/// <param name="costName">What the objective is called.</param>
internal sealed class SearchStatus(string costName)
{
    private readonly Lock gate = new();
    private double? cost;
    private double? bound;

    public void Take(SearchProgress progress)
    {
        lock (gate)
        {
            cost = progress.Cost ?? cost;
            bound = progress.Bound ?? bound;
        }
    }

    public override string ToString()
    {
        lock (gate)
        {
            var line = cost is null ? "searching" : $"{costName} {Summary.Number(cost)}";
            if (bound is not null)
                line += $"  bound {Summary.Number(bound)}";
            if (bound > 0 && cost >= bound)
                line += $"  gap {(cost - bound) / bound:0.0#%}";
            return line;
        }
    }
}
