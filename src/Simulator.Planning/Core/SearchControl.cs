using System.Diagnostics;

namespace Simulator.Planning;

/// <summary>How a search is watched and stopped. A search that is stopped returns the best that it has found.</summary>
/// <param name="timeLimit">
/// Counts from now. With one, a search goes on until then or until it meets its bound, and its result depends on the
/// machine.
/// </param>
/// <param name="watcher">Is told of progress, on any thread.</param>
public sealed class SearchControl(
    TimeSpan? timeLimit = null,
    Action<SearchProgress>? watcher = null,
    CancellationToken stop = default)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Deadline? deadline;

    public TimeSpan? TimeLimit => timeLimit;

    /// <summary>The user's wish to stop. <see cref="ShouldStop"/> also knows the time limit.</summary>
    public CancellationToken Stop => stop;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>Null without a time limit, and never negative.</summary>
    public TimeSpan? Remaining =>
        timeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) : null;

    public bool ShouldStop => IsOverdue || stop.IsCancellationRequested || (timeLimit is { } limit && Elapsed >= limit);

    internal bool IsTimed => timeLimit is not null;

    /// <summary>
    /// That of the whole run, of which this may be one phase. Unless it is given, the planner sets it.
    /// </summary>
    internal Deadline Deadline
    {
        get => deadline ?? Deadline.Never;
        init => deadline = value;
    }

    /// <summary>Whether every step that a valid plan can do without should be left out.</summary>
    internal bool IsOverdue => Deadline.HasPassed;

    /// <summary>
    /// Whether a stop that comes before a large set has any plan ends the run with an
    /// <see cref="OperationCanceledException"/>. Otherwise the quickest plan is made first.
    /// </summary>
    internal bool MayGiveUp { get; init; }

    /// <summary>For the steps that come before any plan.</summary>
    internal bool GivesUp => MayGiveUp && Deadline.IsStopped;

    /// <summary>
    /// The share of the time limit that has passed: 0 without one, and 1 once the search should stop.
    /// </summary>
    internal double Progress
    {
        get
        {
            if (ShouldStop)
                return 1;
            return timeLimit is { } limit ? Math.Min(1, Elapsed / limit) : 0;
        }
    }

    /// <summary>Tells the watcher the best cost and the best bound so far, where they are known.</summary>
    public void Report(double? cost, double? bound = null) => watcher?.Invoke(new SearchProgress(Elapsed, cost, bound));

    /// <summary>For one phase of a search: it has this share of the remaining time, and reports to nobody.</summary>
    internal SearchControl Phase(double share) => new(Remaining * share, null, stop) { Deadline = Deadline };

    /// <summary>
    /// For a phase whose costs are those of the whole search, so that it reports to the same watcher.
    /// </summary>
    internal SearchControl Part(double share) => new(Remaining * share, Relay, stop) { Deadline = Deadline };

    /// <summary>For the rest of the time, under another token, which must follow <see cref="Stop"/>.</summary>
    internal SearchControl StoppedBy(CancellationToken token) => new(Remaining, Relay, token) { Deadline = Deadline };

    /// <summary>For a whole run on so many demands, with its deadline.</summary>
    internal SearchControl ForRun(Network network, int demands, PlanningOptions options) => new(Remaining, Relay, stop)
    {
        Deadline = deadline ?? Deadline.For(network, demands, options, Remaining, stop),
        MayGiveUp = MayGiveUp,
    };

    /// <summary>For the rest of a run, which is to end so much earlier.</summary>
    /// <param name="boundsHold">Otherwise the watcher is told of none.</param>
    internal SearchControl Leaving(TimeSpan reserve, bool boundsHold)
    {
        var left = Remaining < reserve ? TimeSpan.Zero : Remaining - reserve;
        Action<SearchProgress> relay = boundsHold ? Relay : progress => Report(progress.Cost);
        return new(left, relay, stop) { Deadline = Deadline.Before(reserve), MayGiveUp = MayGiveUp };
    }

    /// <exception cref="OperationCanceledException">It <see cref="GivesUp"/>.</exception>
    internal void ThrowIfGivenUp()
    {
        if (GivesUp)
            throw new OperationCanceledException(stop);
    }

    private void Relay(SearchProgress progress) => Report(progress.Cost, progress.Bound);
}

public readonly record struct SearchProgress(TimeSpan Elapsed, double? Cost, double? Bound);
