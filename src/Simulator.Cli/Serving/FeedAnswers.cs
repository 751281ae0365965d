using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>Counts what a daemon answered to some commands. The old answer to a repeat is not counted again.</summary>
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
    private long repeated;

    /// <summary>How many commands have had their answer.</summary>
    public long Answered { get; private set; }

    /// <summary>The demands that were rejected, and the commands that were refused.</summary>
    public long TurnedDown => rejected + refused;

    /// <summary>Where the daemon stands, with whatever else it was sent. A customer is not told the cost.</summary>
    public static void AddStatus(Summary summary, DaemonStatus status)
    {
        summary.Count("Waiting commands", "waiting", status.Waiting);
        summary.Text("Daemon's time", "time", status.Time.ToString());
        if (status.Cost is null)
            return;
        summary.AddPeriod(status.PeriodStart);
        summary.AddCost(status.Cost, status.Objective);
        var onShortestRoutes = new ShortestRouteCost(status.Baseline, status.BaselineFits is false);
        summary.AddSaving(status.Cost.Of(status.Objective), onShortestRoutes);
        if (status is { MeanStretch: { } mean, WorstStretch: { } worst })
            summary.AddStretch(mean, worst);
    }

    /// <param name="answers">Without the events of repeats.</param>
    public void Take(Answers answers, int commands)
    {
        Answered += commands;
        repeated += answers.Repeats;
        foreach (var answer in answers.Events)
            Count(answer);
    }

    public void Take(CommandAnswer answer)
    {
        var answers = answer.Repeated ? new Answers(Events: [], Repeats: 1) : new Answers(answer.Events, Repeats: 0);
        Take(answers, commands: 1);
    }

    public void AddTo(Summary summary)
    {
        summary.Count("Accepted", "accepted", accepted);
        summary.Count("Rejected", "rejected", rejected);
        summary.Count("Refused commands", "refused", refused);
        if (repeated > 0)
            summary.Line("Seen before", $"{repeated:N0}, which did nothing");
        summary.Figure("repeated", repeated);
        if (withdrawn > 0)
            summary.Count("Withdrawn", "withdrawn", withdrawn);
        AddDemands(summary, "Moved", "moved", moved);
        AddDemands(summary, "Interrupted", "interrupted", interrupted);
        AddDemands(summary, "Unprotected", "unprotected", unprotected);
        refusals.AddTo(summary, total: TurnedDown);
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

    private void Count(Event answer)
    {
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
}
