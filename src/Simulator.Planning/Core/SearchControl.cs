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

    public TimeSpan? TimeLimit => timeLimit;

    /// <summary>The user's wish to stop. <see cref="ShouldStop"/> also knows the time limit.</summary>
    public CancellationToken Stop => stop;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>Null without a time limit, and never negative.</summary>
    public TimeSpan? Remaining => timeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) : null;

    public bool ShouldStop => stop.IsCancellationRequested || (timeLimit is { } limit && Elapsed >= limit);

    internal bool IsTimed => timeLimit is not null;

    /// <summary>The share of the time limit that has passed: 0 without one, and 1 once the search should stop.</summary>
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
    internal SearchControl Phase(double share) => new(Remaining * share, null, stop);

    /// <summary>For a phase whose costs are those of the whole search, so that it reports to the same watcher.</summary>
    internal SearchControl Part(double share) => new(Remaining * share, Relay, stop);

    /// <summary>For the rest of the time, under another token, which must follow <see cref="Stop"/>.</summary>
    internal SearchControl StoppedBy(CancellationToken token) => new(Remaining, Relay, token);

    private void Relay(SearchProgress progress) => Report(progress.Cost, progress.Bound);
}

public readonly record struct SearchProgress(TimeSpan Elapsed, double? Cost, double? Bound);
