using System.Text.Json.Nodes;

namespace Simulator.Cli;

/// <summary>The parts of a summary that speak of a plan.</summary>
internal static class PlanSummary
{
    /// <summary>How many rows of a long list a person is shown.</summary>
    public const int Shown = 10;

    public static void AddDemands(this Summary summary, Solution solution)
    {
        var (carried, rejected) = (solution.Circuits.DistinctBy(circuit => circuit.Demand.Id).Count(), solution.Rejections.Count);
        var reasons = solution.Rejections.CountBy(rejection => rejection.Refusal.Reason).Select(each => $"{each.Value:N0} {each.Key}");
        var lightpaths = solution.Circuits.Sum(circuit => (long)circuit.Demand.Lightpaths);
        summary.Line("Carried", $"{Words.Count(carried, "demand")}, {Words.Count(lightpaths, "lightpath")}");
        summary.Line("Rejected", rejected == 0 ? "none" : $"{Words.Count(rejected, "demand")}: {string.Join(", ", reasons)}");
        summary.Figure("carried", carried);
        summary.Figure("rejected", rejected);
    }

    public static void AddRejections(this Summary summary, IReadOnlyList<Rejection> rejections) => summary.Table(
        [rejections.Count > Shown ? $"Rejected (first {Shown})" : "Rejected", "Reason", "Why"],
        rejections.Take(Shown).Select(each => new[] { each.Demand.Id, each.Refusal.Reason.Name, each.Refusal.Message }));

    public static void AddCost(this Summary summary, Cost cost, Objective objective)
    {
        var figures = cost.Figures.Where(figure => figure.Value is not null).ToList();
        summary.Line("Cost", $"{Number(cost.Of(objective))} {objective.Name()}");
        summary.Line("Other costs",
            string.Join(", ", figures.Where(each => each.Name != objective.Name()).Select(each => $"{each.Name} {Number(each.Value)}")));
        summary.Json["objective"] = objective.Name();
        summary.Json["cost"] = new JsonObject(figures.Select(figure => KeyValuePair.Create<string, JsonNode?>(figure.Name, figure.Value)));
    }

    /// <summary>The gap is (cost − bound) ÷ bound.</summary>
    public static void AddBound(this Summary summary, double? cost, double? bound)
    {
        if (bound is null)
            return;
        var gap = cost <= bound ? 0 : bound > 0 ? (cost - bound) / bound : null;
        summary.Line(
            "Lower bound", Number(bound) + gap switch { null => "", 0 => ", so the plan is optimal", _ => $", a gap of {gap:0.0#%}" });
        summary.Figure("bound", bound);
        summary.Figure("gap", gap);
    }

    public static void AddSaving(this Summary summary, double? cost, double? baseline)
    {
        if (baseline is null)
            return;
        var saving = cost == baseline ? 0 : baseline > 0 ? (baseline - cost) / baseline : null;
        summary.Line("Shortest routes", Number(baseline) + saving switch
        {
            null => "",
            >= 0 => $", so the plan saves {saving:0.0%}",
            _ => $", so the plan costs {-saving:0.0%} more",
        });
        summary.Figure("baseline", baseline);
        summary.Figure("saving", saving);
    }

    public static string Number(double? value) => $"{value:#,0.##}";
}
