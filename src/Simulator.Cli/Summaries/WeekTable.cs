using System.Text.Json.Nodes;
using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>
/// A row for each week of a replay that is longer than one, and has no cost periods. It tells what was lit, since the
/// engine's cost then covers all weeks together.
/// </summary>
internal sealed class WeekTable(Network network)
{
    private readonly UsageCounter byLink = new(network, new UsageQuery([UsageQuery.Week, UsageQuery.Link]));
    private readonly UsageCounter together = new(network, new UsageQuery([UsageQuery.Week]));

    /// <summary>By the date of each week's Monday.</summary>
    private readonly Dictionary<string, Ledger> answers = [];

    public void Take(Event @event)
    {
        byLink.Take(@event);
        together.Take(@event);
        if (@event is not (DemandAccepted or DemandRejected or DemandRerouted))
            return;

        var monday = PeriodTable.NameOf(Periods.Around(@event.Time, Periods.Week).Start);
        answers[monday] = AnswersIn(monday).Count(@event);
    }

    /// <param name="end">When the replay ended, with nothing lit.</param>
    public void AddTo(Summary summary, Instant end)
    {
        var usage = together.TableUpTo(end);
        if (!(usage.To - usage.From > Periods.Week))
            return;

        var peaks = byLink.TableUpTo(end).Rows.ToLookup(MondayOf, row => row.Figures.Peak);
        var hours = usage.Rows.ToDictionary(MondayOf, row => row.Figures.LightpathHours);
        Week[] weeks =
        [
            .. from monday in hours.Keys.Union(answers.Keys).Order(StringComparer.Ordinal)
               select new Week(monday, peaks[monday].Sum(), AnswersIn(monday), hours.GetValueOrDefault(monday)),
        ];

        summary.Line("Weeks", "share one cost. --cost-period 7d plans each on its own merits.");
        var working = $"Working {CostWords.NameOf(Objective.Channels, network.HasModes)}";
        string[] headers = ["Week of", working, "Accepted", "Rejected", "Moves", "Lightpath-hours"];
        summary.Table(headers, weeks.Select(RowOf), "Weeks");
        summary.Json["weeks"] = new JsonArray([.. weeks.Select(JsonOf)]);
    }

    private static string MondayOf(UsageRow row) => row.Keys[0].Value!;

    private static string[] RowOf(Week week)
    {
        var ledger = week.Answers;
        double?[] figures = [week.Working, ledger.Accepted, ledger.Rejected, ledger.Rerouted, week.LightpathHours];
        return [week.Monday, .. figures.Select(Summary.Number)];
    }

    private static JsonObject JsonOf(Week week) => new()
    {
        ["week"] = week.Monday,
        ["working"] = week.Working,
        ["accepted"] = week.Answers.Accepted,
        ["rejected"] = week.Answers.Rejected,
        ["moved"] = week.Answers.Rerouted,
        ["lightpathHours"] = week.LightpathHours,
    };

    private Ledger AnswersIn(string monday) => answers.GetValueOrDefault(monday) ?? new Ledger();

    private sealed record Week(string Monday, int Working, Ledger Answers, double LightpathHours);
}
