using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Runs chains of <see cref="Descent"/> side by side. They meet after fixed amounts of work, so threads change no result.
/// </summary>
internal static class Cheapening
{
    private const double WorkPerRound = 2e7, UsualWork = 1.5e9, WorkPerTenant = 3e5;
    private const int StepsPerRound = 4000, StepsPerTenantAndNode = 200;

    /// <summary>The cheapest design found that carries the same pieces.</summary>
    /// <param name="share">Of the usual work. Under a time limit the search goes on until that instead.</param>
    public static Design Run(SwitchProblem problem, Design design, long bound, double share, SearchControl control)
    {
        if (design.Ports <= bound)
            return design;
        var (options, layout) = (problem.Options, new Layout(problem.Fabric, design, []));
        new Refit(problem, default).Shed(layout);
        design = layout.ToDesign();

        var effort = control.TimeLimit is null ? share * options.Effort : double.PositiveInfinity;
        var work = effort * (UsualWork + WorkPerTenant * design.Pieces.Length);
        var steps = effort * StepsPerTenantAndNode * design.Pieces.Length * problem.Fabric.Exits.Length;
        var count = control.TimeLimit is null ? options.Chains : options.Threads;
        Descent[] chains = [.. Enumerable.Range(0, count).Select(chain => new Descent(problem, design, bound, chain))];
        bool HasWork(Descent chain) => chain.Work < work && chain.Steps < steps && !chain.IsDone && !control.ShouldStop;

        while (chains.Any(HasWork))
        {
            Parallel.ForEach(chains, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, chain =>
            {
                var (workEnd, stepsEnd) = (chain.Work + WorkPerRound, chain.Steps + StepsPerRound);
                while (chain.Work < workEnd && chain.Steps < stepsEnd && HasWork(chain))
                    chain.Trial(control);
            });
            design = chains.Aggregate(design, (best, chain) => best.OrBetter(chain.Best));
            Array.ForEach(chains, chain => chain.Adopt(design));
            problem.Report(control, design.Ports, bound);
        }
        return design;
    }
}
