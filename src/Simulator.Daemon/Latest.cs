namespace Simulator.Daemon;

/// <summary>
/// A value that one thread replaces and any may read or wait on.
/// The setter never waits, and a slow reader skips to the newest.
/// </summary>
internal sealed class Latest<T>(T first)
{
    private volatile Version current = new(first);

    public T Value
    {
        get => current.Value;
        set
        {
            var replaced = current;
            current = new Version(value);
            replaced.Replaced.TrySetResult();
        }
    }

    /// <summary>The value, and a task that ends when it is next set.</summary>
    public (T Value, Task Replaced) Watch()
    {
        var version = current;
        return (version.Value, version.Replaced.Task);
    }

    public async Task<T> When(Func<T, bool> holds, CancellationToken stop)
    {
        while (true)
        {
            stop.ThrowIfCancellationRequested();
            var (value, replaced) = Watch();
            if (holds(value))
                return value;
            await replaced.WaitAsync(stop);
        }
    }

    private sealed record Version(T Value)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
