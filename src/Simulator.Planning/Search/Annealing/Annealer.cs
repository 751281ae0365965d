namespace Simulator.Planning.Search;

/// <summary>
/// A plan under annealing, with its moves. It accepts them by <see cref="Metropolis"/>, or a heat bath.
/// </summary>
internal interface IAnnealingMoves
{
    Score BestScore { get; }

    /// <summary>Takes up the temperature and the prices of a stage.</summary>
    void Enter(AnnealingStage stage);

    /// <summary>Tries a batch of moves. Returns the work done, in the units of the search's budget.</summary>
    long TryBatch();
}

/// <summary>How one annealing goes from stage to stage.</summary>
internal interface ICooling
{
    /// <summary>Whether it has no stage left that is worth a move.</summary>
    bool IsFrozen { get; }

    /// <summary>The stage to enter before the next batch, or null to stay in the present one.</summary>
    /// <param name="progress">As <see cref="StopRule.Progress"/> gives it.</param>
    AnnealingStage? Next(double progress);
}

/// <summary>The one loop of simulated annealing.</summary>
internal static class Annealer
{
    /// <summary>Returns the work done.</summary>
    /// <param name="onStage">Is called as each stage begins.</param>
    public static long Run(IAnnealingMoves moves, ICooling cooling, StopRule stop, Action? onStage = null)
    {
        var work = 0L;
        while (!stop.IsMet(work, moves.BestScore) && !cooling.IsFrozen)
        {
            if (cooling.Next(stop.Progress(work)) is { } stage)
            {
                moves.Enter(stage);
                onStage?.Invoke();
            }
            work += moves.TryBatch();
        }
        return work;
    }
}
