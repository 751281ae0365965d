using System.Collections.Concurrent;
using Simulator.Contracts;
using Simulator.Dashboard;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>
/// What a report tells of a run that its plan does not. Only <see cref="Write"/> loads the code of the pages.
/// </summary>
internal sealed class ReportNotes
{
    private readonly ConcurrentQueue<SearchProgress> progress = [];
    private readonly List<Event> events = [];

    /// <summary>The state in which a replay ended.</summary>
    public EngineState? End { get; set; }

    /// <summary>The objective, had every demand taken its shortest route.</summary>
    public double? Baseline { get; set; }

    public void Take(SearchProgress step) => progress.Enqueue(step);

    public void Take(Event @event)
    {
        if (@event is CostMeasured or PlanImproved or CircuitUp or CircuitDown)
            events.Add(@event);
    }

    public void Write(Network network, Solution solution, Plan plan, Stream stream)
    {
        var report = new PlanReport(network, solution, plan, Baseline)
        {
            Progress = [.. progress],
            Replay = End is null ? null : new ReplayHistory(End, events),
        };
        report.Write(stream);
    }
}
