using System.Runtime.Intrinsics;
using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Runs the chains in rounds. In a round each chain anneals on its own from the best plan so far, and then they meet, take the best of
/// their plans and look at the bound. No chain sees another between meetings, so the number of threads changes nothing.
/// </summary>
internal sealed class SoftAnnealing(LoadModel model, Schedule schedule, SearchControl control)
{
    /// <summary>The chains together hold no more cells than this, so that many threads do not use up the memory.</summary>
    private const int MostCells = 48_000_000;

    /// <summary>The climate changes this many times in a round.</summary>
    private const int Stages = 100;

    /// <summary>A round longer than this gains less than another round would.</summary>
    private const int LongRound = 2500;

    private const int MostRounds = 24;

    /// <summary>Where in the schedule the last two thirds of the rounds begin.</summary>
    private const double Reheat = 0.2;

    /// <summary>
    /// The first round is this share of the whole. It gives a good plan early, which may meet the bound or be all that a user waits for.
    /// </summary>
    private const double FirstShare = 1.0 / 32;

    private const long GlanceWork = 1_000_000, MostGlanceSweeps = 100;

    public required long Seed { get; init; }

    public required int Chains { get; init; }

    public required int Threads { get; init; }

    /// <summary>For each chain, over all rounds. Null fills the time limit.</summary>
    public required long? Sweeps { get; init; }

    /// <summary>The search ends once it meets this.</summary>
    public Score Bound { get; init; }

    /// <summary>Whether items would rather keep the options that they start on. There is then only one round.</summary>
    public bool StaysNear { get; init; }

    public Outcome From(int[] start) => Vector128.IsHardwareAccelerated ? From<VectorKernel>(start) : From<ScalarKernel>(start);

    public Outcome From<TKernel>(int[] start) where TKernel : struct, IKernel
    {
        var best = new Outcome(start, model.Measure(model.LoadsOf(start), start));
        control.Report(best.Score.Cost, Bound.Cost);
        if (best.Score.Meets(Bound) || model.Items.All(item => item.Menu.Tracks.Length == 0))
            return best;
        var chains = new Chain<TKernel>?[Math.Min(Chains, Math.Max(2, MostCells / model.Cells))];
        if (StaysNear)
        {
            Round(schedule, Sweeps, control);
            return best;
        }

        // A glance costs milliseconds, so it is made even if no time is left. It settles most small problems.
        if (Math.Min(Math.Min(Sweeps ?? MostGlanceSweeps, MostGlanceSweeps), GlanceWork / model.SweepWork) is >= 3 and var glance)
            Round(schedule, glance, new SearchControl(stop: control.Stop));
        if (IsDone())
            return best;

        var swept = Round(schedule, (long?)(Sweeps * FirstShare), control.Phase(Sweeps is null ? FirstShare : 1)) / FirstShare;
        var rounds = (int)Math.Clamp(swept / LongRound, 1, MostRounds);
        for (var round = 0; round < rounds && !IsDone(); round++)
        {
            // Later rounds do not start hot, and so keep the outline of the best plan.
            var part = 3 * round < rounds ? schedule : schedule.From(Reheat);
            Round(part, (long?)(Sweeps * (1 - FirstShare) / rounds), control.Phase(Sweeps is null ? 1.0 / (rounds - round) : 1), round);
        }
        return best;

        bool IsDone() => best.Score.Meets(Bound) || control.ShouldStop;

        long Round(Schedule part, long? sweeps, SearchControl clock, int turn = 0)
        {
            // Against a clock, the first chain to meet the bound ends the others. Without one, that would make the result depend on
            // threads.
            using var met = CancellationTokenSource.CreateLinkedTokenSource(clock.Stop);
            var (race, made) = (new SearchControl(clock.Remaining, stop: met.Token), new long[chains.Length]);
            Parallel.For(0, chains.Length, new ParallelOptions { MaxDegreeOfParallelism = Threads }, number =>
            {
                // Each chain is made on its own thread, so that no two write to one cache line.
                var chain = chains[number] ??= new Chain<TKernel>(model, Dice.From(Seed, number), StaysNear ? start : null);
                var own = (number + turn) % 2 == 0 ? part : part.Alternative ?? part;
                chain.Start(best.Choices);
                made[number] = Anneal(chain, own, sweeps, race, number == 0 ? best.Score : null);
                if (sweeps is null && chain.BestScore.Meets(Bound))
                    met.Cancel();
            });
            best = chains.Aggregate(best, (leader, chain) => chain!.BestScore.Beats(leader.Score) ? chain.Best : leader);
            control.Report(best.Score.Cost, Bound.Cost);
            return made[0];
        }
    }

    /// <summary>Goes through a schedule in so many sweeps, or faster if the clock demands it. Returns the sweeps made.</summary>
    /// <param name="toBeat">For the one chain that reports its progress, the best score of earlier rounds.</param>
    private long Anneal<TKernel>(Chain<TKernel> chain, Schedule part, long? sweeps, SearchControl clock, Score? toBeat)
        where TKernel : struct, IKernel
    {
        var (made, stage, due) = (0L, -1, Math.Max(3.0, sweeps ?? double.PositiveInfinity));
        for (var progress = clock.Progress; progress < 1
            && !chain.BestScore.Meets(Bound); progress = Math.Max(++made / due, clock.Progress))
        {
            if ((int)(progress * Stages) > stage)
            {
                stage = (int)(progress * Stages);
                chain.Enter(part.At(Math.Min(1, progress + Math.Max(1 / due, 1.0 / Stages))));
                if (toBeat is { } score && chain.BestScore.Beats(score))
                    control.Report(chain.BestScore.Cost, Bound.Cost);
            }
            chain.Sweep();
            chain.Record();
        }
        return made;
    }
}
