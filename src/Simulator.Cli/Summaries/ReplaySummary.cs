using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>Gathers what a replay says at its end from its events.</summary>
/// <param name="first">The state in which it begins.</param>
internal sealed class ReplaySummary(EngineState first, bool countsWeeks)
{
    private readonly RefusalTable refusals = new();
    private readonly IncidentTable incidents = new();
    private readonly BandGroupTable bands = new();
    private readonly WeekTable? weeks = countsWeeks ? new WeekTable(first.Network) : null;

    public EndedPeriods Periods { get; } = new(first.Options.Objective);

    public void Take(Event @event)
    {
        refusals.Take(@event);
        incidents.Take(@event);
        bands.Take(@event);
        weeks?.Take(@event);
    }

    public Summary Finish(EngineState end, Tally tally)
    {
        var summary = new Summary();
        summary.AddTally(tally, periodLabel: "Dearest period");
        summary.AddPeriods(Periods.All, tally);
        weeks?.AddTo(summary, end.Now);
        if (end is { Period: null, Plan.PortsAtNodes: { } ports })
            summary.AddPorts(ports, end.Options);
        bands.AddTo(summary);
        summary.Count("Events", "events", end.Seq);
        incidents.AddTo(summary);
        refusals.AddTo(summary, total: end.Ledger.Rejected + end.Ledger.Refused);
        return summary;
    }
}
