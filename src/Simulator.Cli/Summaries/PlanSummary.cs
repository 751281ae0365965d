using System.Text.Json.Nodes;
using Simulator.Dashboard;

namespace Simulator.Cli;

/// <summary>The parts of a summary that speak of a plan.</summary>
internal static class PlanSummary
{
    public static void AddDemands(this Summary summary, Network network, Solution solution)
    {
        var carried = solution.Circuits.DistinctBy(circuit => circuit.Demand.Id).Count();
        var lightpaths = solution.Circuits.Sum(circuit => (long)circuit.Demand.Lightpaths);
        var gbps = Summary.SumOfRates(solution.Circuits.Select(circuit => circuit.Demand.Gbps));
        var size = network.HasModes ? Words.Rate(gbps) : Words.Count(lightpaths, "lightpath");
        summary.Line("Carried", $"{Words.Count(carried, "demand")}, {size}");
        summary.Figure("carried", carried);
        summary.Figure("lightpaths", network.HasModes ? null : lightpaths);
        summary.Figure("gbps", network.HasModes ? gbps : null);

        var rejected = solution.Rejections.Count;
        var byReason = solution.Rejections.CountBy(rejection => rejection.Refusal.Reason);
        var reasons = string.Join(", ", byReason.Select(each => $"{each.Value:N0} {each.Key}"));
        summary.Line("Rejected", rejected == 0 ? "none" : $"{Words.Count(rejected, "demand")}: {reasons}");
        summary.Figure("rejected", rejected);
    }

    public static void AddRejections(this Summary summary, IReadOnlyList<Rejection> rejections) =>
        summary.List("Rejections", ["Rejected", "Reason", "Why"], rejections.Select(RowOf), rejections.Count);

    public static void AddCost(this Summary summary, Cost cost, Objective objective)
    {
        var figures = cost.Figures.Where(figure => figure.Value is not null).ToList();
        var others =
            from figure in figures
            where figure.Name != objective.Name()
            select $"{CostWords.NameOf(figure.Name, cost.IsInSlots)} {Summary.Number(figure.Value)}";
        summary.Line("Cost", $"{Summary.Number(cost.Of(objective))} {CostWords.NameOf(objective, cost.IsInSlots)}");
        summary.Line("Other costs", string.Join(", ", others));

        var json = new JsonObject();
        foreach (var (name, value) in figures)
            json[name] = value;
        summary.Json["objective"] = objective.Name();
        summary.Json["cost"] = json;
        if (cost.IsInSlots)
            summary.Json["units"] = Summary.SlotUnits();
    }

    /// <summary>A bound on any cost but <c>blocked</c> is only for the demands that are carried.</summary>
    public static void AddBound(this Summary summary, Solution solution, Cost costs, Objective objective)
    {
        if (solution.Bound is not { } bound)
            return;
        var cost = costs.Of(objective);
        var gap = cost <= bound ? 0 : ShareOf(cost - bound, bound);
        var mayCarryMore = solution.MayCarryMore(objective);
        var verdict = gap switch
        {
            _ when mayCarryMore => " for the demands that it carries. Another plan may carry more.",
            null => "",
            0 => ", so the plan is optimal",
            > PlanReport.WidestGap => ", which is too loose to judge the plan by",
            _ => $", a gap of {gap:0.0#%}",
        };
        summary.Json["optimal"] = gap == 0 && !mayCarryMore;
        if (mayCarryMore)
            summary.Json["mayCarryMore"] = true;
        summary.Line("Lower bound", Summary.Number(bound) + verdict);
        summary.Figure("bound", bound);
        summary.Figure("gap", gap);
    }

    public static void AddStretch(this Summary summary, Stretch stretch)
    {
        if (stretch.Routes > 0)
            summary.AddStretch(stretch.Mean, stretch.Worst);
    }

    public static void AddStretch(this Summary summary, double mean, double worst)
    {
        summary.Line("Stretch", $"routes are {mean:0.00} times the shortest on average, and {worst:0.00} at worst");
        summary.Json["stretch"] = new JsonObject { ["mean"] = mean, ["worst"] = worst };
    }

    public static void AddSaving(this Summary summary, double? cost, ShortestRouteCost? shortest)
    {
        if (shortest is not var (baseline, isUnattainable))
            return;

        summary.Figure("baseline", baseline);
        if (isUnattainable)
        {
            var unlimited = Summary.Number(baseline);
            summary.Line("Shortest routes", $"would not fit the fibres. With no limit they would cost {unlimited}.");
            summary.Json["baselineFits"] = false;
            return;
        }

        var saving = cost == baseline ? 0 : ShareOf(baseline - cost, baseline);
        var verdict = saving switch
        {
            null => "",
            >= 0 => $", so the plan saves {saving:0.0%}",
            _ => $", so the plan costs {-saving:0.0%} more",
        };
        summary.Line("Shortest routes", Summary.Number(baseline) + verdict);
        summary.Figure("saving", saving);
    }

    /// <summary>What was skipped to keep to the time limit, or to end soon after Ctrl-C.</summary>
    /// <param name="leftOut">The names of figures.</param>
    public static void AddHaste(this Summary summary, Solution solution, IReadOnlyList<string> leftOut)
    {
        if (solution.Hurried > 0)
        {
            var hurried = Words.Count(solution.Hurried, "demand");
            summary.Line("Short of time", $"only the first route was listed for {hurried}, so there is no lower bound");
            summary.Figure("hurried", solution.Hurried);
        }
        if (solution.IsUnsearched)
        {
            summary.Line("No search", "the algorithm had no plan in time, so this is first fit's");
            summary.Json["unsearched"] = true;
        }
        if (leftOut.Count > 0)
            summary.Line("Left out", $"{Names.List(leftOut)}, for want of time");
    }

    private static double? ShareOf(double? part, double? whole) => whole > 0 ? part / whole : null;

    private static string[] RowOf(Rejection rejection) =>
        [rejection.Demand.Id, rejection.Refusal.Reason.Name, rejection.Refusal.Message];
}
