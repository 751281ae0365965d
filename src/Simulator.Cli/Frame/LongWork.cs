namespace Simulator.Cli;

/// <summary>
/// Work that a verb need not see to its end. It has a thread of its own, which ends with the process.
/// </summary>
internal static class LongWork
{
    /// <summary>Work that is stopped has this long to notice.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    /// <summary>A wait takes no more than about 24 days.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(20);

    /// <summary>The pool's threads may all be taken by a search.</summary>
    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <inheritdoc cref="Start{T}"/>
    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Waits for work to end, but not for long once it is stopped.</summary>
    /// <param name="stop">The source of the work's token. It is cancelled when the time limit is over.</param>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static void Await(Task working, CancellationTokenSource stop, TimeSpan? timeLimit)
    {
        WaitHandle[] ends = [((IAsyncResult)working).AsyncWaitHandle, stop.Token.WaitHandle];
        var wait = timeLimit > TimeSpan.Zero && timeLimit < LongestWait ? timeLimit.Value : Timeout.InfiniteTimeSpan;
        if (WaitHandle.WaitAny(ends, wait) == WaitHandle.WaitTimeout)
            stop.Cancel();

        Task.WaitAny([working], Grace);
        if (!working.IsCompleted)
            throw new OperationCanceledException(stop.Token);

        working.GetAwaiter().GetResult();
    }
}
