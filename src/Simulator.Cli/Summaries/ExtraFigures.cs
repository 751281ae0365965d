using Simulator.Planning.Core;

namespace Simulator.Cli;

/// <summary>
/// Figures that a summary can do without. They are worked out beside its other work, and never make it late.
/// </summary>
internal sealed class ExtraFigures(Deadline deadline)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(20);

    private readonly List<string> leftOut = [];

    /// <summary>The names of those that were not ready in time.</summary>
    public IReadOnlyList<string> LeftOut => leftOut;

    /// <summary>Starts on a figure. Its value is the default if the deadline passes first.</summary>
    public Lazy<T?> Start<T>(string name, Func<T> work)
    {
        var working = deadline.HasPassed ? null : LongWork.Start(work);
        return new Lazy<T?>(() => Await(name, working));
    }

    private T? Await<T>(string name, Task<T>? working)
    {
        while (working is { IsCompleted: false } && !deadline.HasPassed)
            Task.WaitAny([working], BetweenLooks);

        if (working is { IsCompleted: true })
            return working.GetAwaiter().GetResult();

        leftOut.Add(name);
        return default;
    }
}
