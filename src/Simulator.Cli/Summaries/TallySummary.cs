using System.Text.Json.Nodes;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>The parts of a summary that speak of what an engine has done.</summary>
internal static class TallySummary
{
    public static void AddTally(this Summary summary, Tally tally)
    {
        var ledger = tally.Ledger;
        summary.Count("Accepted", "accepted", ledger.Accepted);
        summary.Count("Rejected", "rejected", ledger.Rejected);
        summary.Count("Refused commands", "refused", ledger.Refused);
        summary.Count("Waiting commands", "waiting", tally.Waiting);
        summary.Count("Moves", "rerouted", ledger.Rerouted);
        summary.AddCost(tally.Cost, tally.Objective);
        summary.AddSaving(tally.Cost.Of(tally.Objective), tally.Baseline);

        if (tally.Cost is { Spare: > 0 and var spare, Working: > 0 and var working })
            summary.Line("Spare channels", $"{spare:N0} for {working:N0} working, or {(double)spare / working:0.0%}");
        summary.Line("Lost",
            $"{PlanSummary.Number(tally.LightpathHoursLost)} lightpath-hours in {Words.Count(ledger.Interruptions, "interruption")}");
        if (tally.Availability.Any())
        {
            summary.Line(
                "Availability",
                string.Join(
                    ", ", tally.Availability.Select(
                        each => $"{each.Share:0.####%} {(each.Class == Protection.None ? "unprotected" : each.Class.Name())}")));
        }
        summary.Figure("interruptions", ledger.Interruptions);
        summary.Figure("lightpathHoursLost", tally.LightpathHoursLost);
        summary.Json["availability"] =
            new JsonObject(tally.Availability.Select(each => KeyValuePair.Create<string, JsonNode?>(each.Class.Name(), each.Share)));
    }
}
