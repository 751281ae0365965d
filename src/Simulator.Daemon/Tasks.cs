namespace Simulator.Daemon;

internal static class Tasks
{
    /// <summary>For work that computes or blocks for long, and would starve the pool.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Runs parts that stand or fall together: when one ends, the rest are stopped and awaited.
    /// Throws what the first to end threw.
    /// </summary>
    public static async Task Together(CancellationToken stop, params Func<CancellationToken, Task>[] parts)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] running = [.. parts.Select(part => Task.Run(() => part(ending.Token), CancellationToken.None))];
        var first = await Task.WhenAny(running);
        await ending.CancelAsync();
        await Task.WhenAll(running).Quietly();
        await first;
    }

    /// <summary>Waits for a task to end, however it does.</summary>
    public static async Task Quietly(this Task task) =>
        await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
