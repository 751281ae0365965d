using System.Runtime.Intrinsics;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>Anneals on the soft peaks of a load model, for the choices with the best score.</summary>
internal sealed record RouteAnnealing(LoadModel Model, CoolingSchedule Schedule, Chains Chains, long Seed)
{
    /// <summary>
    /// The chains together hold no more cells than this, so that many threads do not use up the memory.
    /// </summary>
    private const int MostCells = 48_000_000;

    /// <summary>Two chains run however large the model is: one for each of a schedule's starts.</summary>
    private const int AlwaysAllowedChains = 2;

    /// <summary>
    /// Whether demands would rather keep the options that they start on. There is then only one round.
    /// </summary>
    public bool StaysNear { get; init; }

    /// <summary>Learns from the first chain.</summary>
    public LearnedPrices? Learned { get; init; }

    /// <summary>The result is no worse than the start.</summary>
    /// <param name="stop">
    /// Its budget is in sweeps for each chain, over all rounds. Without one it needs a time limit.
    /// </param>
    public Outcome<int[]> From(int[] start, StopRule stop) =>
        Vector128.IsHardwareAccelerated ? From<VectorKernel>(start, stop) : From<ScalarKernel>(start, stop);

    /// <inheritdoc cref="From(int[], StopRule)"/>
    public Outcome<int[]> From<TKernel>(int[] start, StopRule stop)
        where TKernel : struct, IKernel
    {
        var first = new Outcome<int[]>(start, Model.ScoreOf(start));
        stop.Control.Report(first.Score.Cost, stop.Bound?.Cost);
        if (stop.IsMetBy(first.Score) || !Model.HasChoice)
            return first;

        var mostChains = Math.Max(AlwaysAllowedChains, MostCells / Model.Cells);
        var chains = Chains with { Count = Math.Min(Chains.Count, mostChains) };
        var rounds = new Rounds<RoutingChain<TKernel>, int[]>(chains, first, Chain);

        var annealing = new AnnealingRounds<TKernel>(rounds, Schedule, stop);
        if (StaysNear)
            annealing.RunOne();
        else
            annealing.RunMany(Model.SweepWork);
        return rounds.Leader;

        RoutingChain<TKernel> Chain(int number) =>
            new(Model, Dice.From(Seed, number), StaysNear ? start : null) { Learned = number == 0 ? Learned : null };
    }
}
