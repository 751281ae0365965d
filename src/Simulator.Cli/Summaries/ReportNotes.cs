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

    /// <summary>The paths of the files that were read, by what they hold. One that is null was not given.</summary>
    public required (string Label, string?[] Paths)[] Inputs { get; init; }

    public void Take(SearchProgress step) => progress.Enqueue(step);

    /// <summary>The search's progress ends at what the plan has.</summary>
    public void Finish(Plan plan) =>
        Take(new SearchProgress(sinceStart.Elapsed, plan.Cost.Of(plan.Options.Objective), plan.Bound));

    public void Take(Event @event)
    {
        if (@event is CostMeasured or PlanImproved or CircuitUp or CircuitDown)
            events.Add(@event);
    }

    public void Write(Network network, Solution solution, Plan plan, Summary summary, Stream stream)
    {
        var tables =
            from table in summary.Tables
            select (table.Title, table.Headers, table.Rows, table.Total ?? table.Rows.Length);
        var report = new PlanReport(network, solution, plan)
        {
            Heading = [.. ReportHeading.Of(Inputs, plan)],
            Summary = new SummarySheet(summary.Json, summary.Lines, [.. tables]),
            Progress = [.. progress],
            Replay = End is null ? null : events,
        };
        report.Write(stream);
    }
}
