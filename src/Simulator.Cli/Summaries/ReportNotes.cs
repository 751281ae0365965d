using System.Collections.Concurrent;
using System.Diagnostics;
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
    private readonly Stopwatch sinceStart = Stopwatch.StartNew();

    /// <summary>The state in which a replay ended.</summary>
    public EngineState? End { get; set; }

    /// <summary>The objective, had every demand taken its shortest route.</summary>
    public ShortestRouteCost? Baseline { get; set; }

    public void Take(SearchProgress step) => progress.Enqueue(step);

    /// <summary>The search's progress ends at what the plan has.</summary>
    public void Finish(Plan plan) => Take(new SearchProgress(sinceStart.Elapsed, plan.Cost.Of(plan.Options.Objective), plan.Bound));

    public void Take(Event @event)
    {
        if (@event is CostMeasured or PlanImproved or CircuitUp or CircuitDown)
            events.Add(@event);
    }

    public void Write(Network network, Solution solution, Plan plan, Stream stream)
    {
        var report = new PlanReport(network, solution, plan, Baseline?.Value)
        {
            IsBaselineOutOfReach = Baseline?.IsOutOfReach is true,
            Progress = [.. progress],
            Replay = End is null ? null : new ReplayHistory(End, events),
        };
        report.Write(stream);
    }
}
