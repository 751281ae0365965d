using System.Text.Json.Nodes;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>Counts what a daemon answered to some commands.</summary>
internal sealed class FeedAnswers
{
    private readonly List<string[]> turnedDown = [];
    private readonly HashSet<string> moved = [], interrupted = [], unprotected = [];
    private long accepted, rejected, refused, withdrawn;

    public void Take(byte[] json)
    {
        switch (EventJson.Read(json))
        {
            case DemandAccepted:
                accepted++;
                break;
            case CommandWithdrawn:
                withdrawn++;
                break;
            case DemandRejected e:
                rejected++;
                Show(e.Demand, e.Reason, e.Message);
                break;
            case CommandRefused e:
                refused++;
                Show(e.Id ?? e.CommandType ?? "", e.Reason, e.Message);
                break;
            case DemandEvent e:
                var hit =
                    e switch { DemandRerouted => moved, DemandInterrupted => interrupted, DemandUnprotected => unprotected, _ => null };
                hit?.Add(e.Demand);
                break;
        }
    }

    public void AddTo(Summary summary)
    {
        summary.Count("Accepted", "accepted", accepted);
        summary.Count("Rejected", "rejected", rejected);
        summary.Count("Refused commands", "refused", refused);
        if (withdrawn > 0)
            summary.Count("Withdrawn", "withdrawn", withdrawn);
        AddDemands(summary, "Moved", moved);
        AddDemands(summary, "Interrupted", interrupted);
        AddDemands(summary, "Unprotected", unprotected);
        summary.Table([rejected + refused > turnedDown.Count ? $"Turned down (first {turnedDown.Count})" : "Turned down", "Reason", "Why"],
            turnedDown);
    }

    /// <summary>Where the whole daemon stands, with whatever else it was sent.</summary>
    public static void AddStatus(Summary summary, StatusView status)
    {
        summary.Count("Waiting commands", "waiting", status.Waiting);
        summary.Line("Daemon's time", status.Time.ToString());
        summary.Json["time"] = status.Time.ToString();
        summary.AddCost(status.Cost, status.Objective);
        summary.AddSaving(status.Cost.Of(status.Objective), status.Baseline);
    }

    private static void AddDemands(Summary summary, string label, HashSet<string> demands)
    {
        if (demands.Count == 0)
            return;
        summary.Line(label,
            $"{demands.Count:N0}: {string.Join(", ", demands.Take(PlanSummary.Shown))}{(demands.Count > PlanSummary.Shown ? ", …" : "")}");
        summary.Json[label.ToLowerInvariant()] = new JsonArray([.. demands.Select(id => JsonValue.Create(id))]);
    }

    private void Show(string id, Reason reason, string message)
    {
        if (turnedDown.Count < PlanSummary.Shown)
            turnedDown.Add([id, reason.Name, message]);
    }
}
