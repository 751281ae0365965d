using System.Text.Json.Nodes;
using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>A row for each cost period of a replay.</summary>
internal sealed class PeriodTable(Objective objective)
{
    private readonly List<PeriodMeasured> periods = [];

    public void Take(Event @event)
    {
        if (@event is PeriodMeasured period)
            periods.Add(period);
    }

    public void AddTo(Summary summary)
    {
        if (periods.Count == 0)
            return;

        var title = periods[0].End - periods[0].Start == Periods.Week ? "Week of" : "Period from";
        string[] headers =
            [title, $"Cost, in {objective.Name()}", "Shortest routes", "Accepted", "Rejected", "Moves", "Lightpath-hours", "Lost"];
        summary.Table(headers, periods.Select(RowOf));
        summary.Json["periods"] = new JsonArray([.. periods.Select(JsonOf)]);
    }

    /// <summary>A period that starts at midnight goes by its date.</summary>
    public static string NameOf(Instant start) =>
        start.Floor(TimeSpan.FromDays(1)) == start ? $"{start.ToDateTimeOffset():yyyy-MM-dd}" : start.ToString();

    private static JsonObject JsonOf(PeriodMeasured period)
    {
        var json = JsonNode.Parse(EventJson.Write(period))!.AsObject();
        foreach (var ofTheEvent in (string[])["seq", "time", "type"])
            json.Remove(ofTheEvent);
        return json;
    }

    private string[] RowOf(PeriodMeasured period)
    {
        double?[] figures =
        [
            period.Cost.Of(objective),
            period.Baseline,
            period.Accepted,
            period.Rejected,
            period.Moved,
            period.LightpathHours,
            period.LightpathHoursLost,
        ];
        return [NameOf(period.Start), .. figures.Select(Summary.Number)];
    }
}
