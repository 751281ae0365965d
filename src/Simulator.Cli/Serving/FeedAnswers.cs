using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>Counts what a daemon answered to some commands.</summary>
internal sealed class FeedAnswers
{
    private readonly RefusalTable refusals = new();
    private readonly HashSet<string> moved = [];
    private readonly HashSet<string> interrupted = [];
    private readonly HashSet<string> unprotected = [];
    private long accepted;
    private long rejected;
    private long refused;
    private long withdrawn;

    /// <summary>Where the whole daemon stands, with whatever else it was sent.</summary>
    public static void AddStatus(Summary summary, StatusView status)
    {
        summary.Count("Waiting commands", "waiting", status.Waiting);
        summary.Text("Daemon's time", "time", status.Time.ToString());
        summary.AddCost(status.Cost, status.Objective);
        summary.AddSaving(status.Cost.Of(status.Objective), status.Baseline);
    }

    public void Take(byte[] json)
    {
        var answer = EventJson.Read(json);
        refusals.Take(answer);
        switch (answer)
        {
            case DemandAccepted:
                accepted++;
                break;
            case DemandRejected:
                rejected++;
                break;
            case CommandRefused:
                refused++;
                break;
            case CommandWithdrawn:
                withdrawn++;
                break;
            case DemandRerouted { Demand: var id }:
                moved.Add(id);
                break;
            case DemandInterrupted { Demand: var id }:
                interrupted.Add(id);
                break;
            case DemandUnprotected { Demand: var id }:
                unprotected.Add(id);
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
        AddDemands(summary, "Moved", "moved", moved);
        AddDemands(summary, "Interrupted", "interrupted", interrupted);
        AddDemands(summary, "Unprotected", "unprotected", unprotected);
        refusals.AddTo(summary, total: rejected + refused);
    }

    private static void AddDemands(Summary summary, string label, string name, HashSet<string> demands)
    {
        if (demands.Count == 0)
            return;
        var shown = string.Join(", ", demands.Take(Summary.MostRows));
        var more = demands.Count > Summary.MostRows ? ", …" : "";
        summary.Line(label, $"{demands.Count:N0}: {shown}{more}");
        summary.Json[name] = Summary.JsonList(demands);
    }
}
