using System.Text.Json.Nodes;
using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>The part of a replay's summary that has a row for each cost period.</summary>
internal static class PeriodTable
{
    public static void AddPeriods(this Summary summary, IReadOnlyList<EndedPeriod> periods, Tally tally)
    {
        if (periods is not [{ Figures: var first }, ..])
            return;

        var title = first.End - first.Start == Periods.Week ? "Week of" : "Period from";
        var unit = CostWords.NameOf(tally.Objective, tally.Cost.IsInSlots);
        string[] headers =
            [title, $"Cost, in {unit}", "Shortest routes", "Accepted", "Rejected", "Moves", "Lightpath-hours", "Lost"];
        var rows = periods.Select(period => RowOf(period, tally.Objective)).Concat(Remainder(periods, tally));
        summary.Table(headers, rows, "Cost periods");
        summary.Json["periods"] = new JsonArray([.. periods.Select(JsonOf)]);
    }

    /// <summary>A period that starts at midnight goes by its date.</summary>
    public static string NameOf(Instant start) =>
        start.Floor(TimeSpan.FromDays(1)) == start ? $"{start.ToDateTimeOffset():yyyy-MM-dd}" : start.ToString();

    private static JsonObject JsonOf(EndedPeriod period)
    {
        var json = JsonNode.Parse(EventJson.Write(period.Figures))!.AsObject();
        foreach (var ofTheEvent in (string[])["seq", "time", "type"])
            json.Remove(ofTheEvent);
        if (period.IsBaselineUnattainable)
            json["baselineFits"] = false;
        return json;
    }

    private static string[] RowOf(EndedPeriod ended, Objective objective)
    {
        var period = ended.Figures;
        var baseline = ended.IsBaselineUnattainable ? "would not fit" : Summary.Number(period.Baseline);
        var cost = Summary.Number(period.Cost.Of(objective));
        double?[] counts =
            [period.Accepted, period.Rejected, period.Moved, period.LightpathHours, period.LightpathHoursLost];
        return [NameOf(period.Start), cost, baseline, .. counts.Select(Summary.Number)];
    }

    /// <summary>
    /// What happened in periods with no light, such as the answers before the first, so that the columns add up.
    /// </summary>
    private static string[][] Remainder(IReadOnlyList<EndedPeriod> periods, Tally tally)
    {
        var ledger = tally.Ledger;
        var lost = ledger.LightpathHoursLost - periods.Sum(period => period.Figures.LightpathHoursLost);
        double?[] counts =
        [
            ledger.Accepted - periods.Sum(period => period.Figures.Accepted),
            ledger.Rejected - periods.Sum(period => period.Figures.Rejected),
            ledger.Rerouted - periods.Sum(period => period.Figures.Moved),
            0,
            Math.Max(0, Math.Round(lost, digits: 2)),
        ];
        return counts.All(count => count == 0) ? [] : [["With nothing lit", "", "", .. counts.Select(Summary.Number)]];
    }
}
