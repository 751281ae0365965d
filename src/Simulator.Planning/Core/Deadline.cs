namespace Simulator.Planning.Core;

/// <summary>
/// The end of a whole run, which all its phases share. A search ends on the dot, at the time limit or a stop. The steps
/// around it have no result halfway, so they get a short grace. Once that is over they are given up, and the run takes
/// the quickest way to a valid plan.
/// </summary>
internal sealed record Deadline
{
    /// <summary>
    /// In demands × nodes × listed routes. A set no larger is through all those steps in a moment, so it has no
    /// deadline, and a busy machine cannot spoil its plan.
    /// </summary>
    private const double SmallSet = 20_000;

    /// <summary>The rest of a second is for checking and writing the plan.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(600);

    private readonly TimeProvider clock;
    private readonly long started;
    private readonly CancellationToken stop;
    private readonly Lazy<TimeSpan> stopSeen;

    /// <param name="timeLimit">Counts from now.</param>
    public Deadline(TimeSpan? timeLimit, TimeProvider clock, CancellationToken stop)
    {
        this.clock = clock;
        this.stop = stop;
        started = clock.GetTimestamp();
        stopSeen = new Lazy<TimeSpan>(() => Elapsed);
        AfterLimit = timeLimit + Grace;
    }

    public static Deadline Never { get; } = new(timeLimit: null, TimeProvider.System, CancellationToken.None);

    public bool HasPassed =>
        (AfterLimit is { } end && Elapsed >= end)
        || (stop.IsCancellationRequested && Elapsed - stopSeen.Value >= AfterStop);

    /// <summary>Whether the user has stopped a run that has a deadline.</summary>
    public bool IsStopped => stop.IsCancellationRequested;

    /// <summary>When it passes, from its start.</summary>
    private TimeSpan? AfterLimit { get; init; }

    /// <summary>When it passes, from when a stop is first seen.</summary>
    private TimeSpan AfterStop { get; init; } = Grace;

    private TimeSpan Elapsed => clock.GetElapsedTime(started);

    /// <summary>That of planning so many demands.</summary>
    public static Deadline For(
        Network network,
        int demands,
        PlanningOptions options,
        TimeSpan? timeLimit,
        CancellationToken stop)
    {
        var size = (double)demands * network.Nodes.Length * options.ListedPaths;
        return size <= SmallSet ? Never : new Deadline(timeLimit, TimeProvider.System, stop);
    }

    /// <summary>For a first step, which may take only a share of the time.</summary>
    public Deadline Share(double share) => this with { AfterLimit = Elapsed + (AfterLimit - Elapsed) * share };

    /// <summary>For steps that must leave some time to those after them.</summary>
    public Deadline Before(TimeSpan reserve) =>
        this with { AfterLimit = AfterLimit - reserve, AfterStop = AfterStop - reserve };

    /// <summary>For a step that is run by <see cref="Try{T}(Func{T}, T)"/>.</summary>
    /// <exception cref="DeadlineException">It has passed.</exception>
    public void ThrowIfPassed()
    {
        if (HasPassed)
            throw new DeadlineException();
    }

    /// <summary>The same items, with a <see cref="ThrowIfPassed"/> before each.</summary>
    public IEnumerable<T> Watch<T>(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            ThrowIfPassed();
            yield return item;
        }
    }

    /// <summary>The result of a step, or null if it is too late to begin it, or it is given up.</summary>
    public T? Try<T>(Func<T?> step)
        where T : class => Try(step, otherwise: null);

    /// <summary>The same, with another result for that case.</summary>
    public T Try<T>(Func<T> step, T otherwise)
    {
        try
        {
            return HasPassed ? otherwise : step();
        }
        catch (DeadlineException)
        {
            return otherwise;
        }
        catch (AggregateException ofChains) when (ofChains.Flatten().InnerExceptions.All(IsDeadline))
        {
            return otherwise;
        }

        static bool IsDeadline(Exception failure) => failure is DeadlineException;
    }
}

/// <summary>
/// Gives up a step that has no result yet. The nearest <see cref="Deadline.Try{T}(Func{T}, T)"/> catches it.
/// </summary>
internal sealed class DeadlineException : OperationCanceledException;
