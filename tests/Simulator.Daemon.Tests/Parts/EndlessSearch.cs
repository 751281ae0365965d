using Simulator.Planning;

namespace Simulator.Daemon.Tests;

/// <summary>An algorithm that searches until it is stopped. Each has a name of its own.</summary>
internal sealed class EndlessSearch : IAlgorithm
{
    public string Name { get; } = $"endless-{Guid.NewGuid():N}";

    public IReadOnlyCollection<Objective> Objectives => [Objective.Channels];

    public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TaskCompletionSource<bool> WasStopped { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Solution Solve(Problem problem, SearchControl control)
    {
        Started.TrySetResult();
        WasStopped.TrySetResult(control.Stop.WaitHandle.WaitOne(Wait.Patience));
        return new Solution(problem.Incumbent!, []);
    }
}
