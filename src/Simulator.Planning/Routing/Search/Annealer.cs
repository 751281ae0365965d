using System.Runtime.Intrinsics;

namespace Simulator.Planning;

internal static class Annealer
{
    public static Outcome Run(LoadModel model, int[] start, Problem problem, double share, SearchControl control) =>
        Vector128.IsHardwareAccelerated ? Run<VectorKernel>(model, start, problem, share, control) : Run<ScalarKernel>(model, start, problem, share, control);

    private static Outcome Run<TKernel>(LoadModel model, int[] start, Problem problem, double share, SearchControl control) where TKernel : struct, IKernel
    {
        var schedule = Schedule.For(model);
        var sweeps = (int)Math.Clamp(share * problem.Options.Effort * (problem.Incumbent is null ? 500 : 30), 4, 1e9);
        var outcomes = new Outcome[problem.Options.Chains];
        Parallel.For(0, outcomes.Length, new ParallelOptions { MaxDegreeOfParallelism = problem.Options.Threads }, number =>
        {
            var chain = new Chain<TKernel>(model, Dice.From(problem.Seed, number));
            chain.Start(start);
            chain.Record();
            var stages = Math.Min(100, sweeps);
            for (var stage = 0; stage < stages && !control.ShouldStop; stage++)
            {
                chain.Enter(schedule.At(stage / (stages - 1.0)));
                for (var sweep = 0; sweep < sweeps / stages && !control.ShouldStop; sweep++)
                {
                    chain.Sweep();
                    chain.Record();
                }
            }
            outcomes[number] = chain.Best;
        });
        return outcomes.Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best);
    }
}
