using System.Text.Json.Nodes;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>The parts of a summary that speak of what an engine has done.</summary>
internal static class TallySummary
{
    private const string RunningPeriod = "Running period";

    /// <summary>Under cost periods, which of them the costs that follow are for.</summary>
    public static void AddPeriod(this Summary summary, Instant? start, string label = RunningPeriod)
    {
        if (start is null)
            return;
        summary.Line(label, $"from {PeriodTable.NameOf(start.Value)}");
        summary.Json["periodStart"] = start.ToString();
    }

    public static void AddTally(this Summary summary, Tally tally, string periodLabel = RunningPeriod)
    {
        var ledger = tally.Ledger;
        summary.Count("Accepted", "accepted", ledger.Accepted);
        summary.Count("Rejected", "rejected", ledger.Rejected);
        summary.Count("Refused commands", "refused", ledger.Refused);
        summary.Count("Waiting commands", "waiting", tally.Waiting);
        summary.Count("Moves", "rerouted", ledger.Rerouted);
        summary.AddPeriod(tally.PeriodStart, periodLabel);
        summary.AddCost(tally.Cost, tally.Objective);
        summary.AddSaving(tally.Cost.Of(tally.Objective), tally.OnShortestRoutes);
        if (ledger.HasHadOutage)
            summary.Line("Outages", "The plan pays for its detours round them, and shortest routes do not.");
        summary.AddStretch(ledger.Stretch);
        var channels = CostWords.NameOf(Objective.Channels, tally.Cost.IsInSlots);
        if (tally.Cost is { Spare: > 0 and var spare, Working: > 0 and var working })
        {
            var share = (double)spare / working;
            summary.Line($"Spare {channels}", $"{spare:N0} for {working:N0} working, or {share:0.0%}");
        }
        AddLosses(summary, tally);
        AddAvailability(summary, tally);
    }

    private static void AddLosses(Summary summary, Tally tally)
    {
        var interruptions = Words.Count(tally.Ledger.Interruptions, "interruption");
        summary.Line("Lost", $"{Summary.Number(tally.LightpathHoursLost)} lightpath-hours in {interruptions}");
        summary.Figure("interruptions", tally.Ledger.Interruptions);
        summary.Figure("lightpathHoursLost", tally.LightpathHoursLost);
    }

    private static void AddAvailability(Summary summary, Tally tally)
    {
        var phrases = new List<string>();
        var json = new JsonObject();
        foreach (var (protection, share) in tally.Availability)
        {
            var label = protection == Protection.None ? "unprotected" : protection.Name();
            phrases.Add($"{share:0.####%} {label}");
            json[protection.Name()] = share;
        }
        if (phrases.Count > 0)
            summary.Line("Availability", string.Join(", ", phrases));
        summary.Json["availability"] = json;
    }
}
