using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's Lagrangean relaxation (chapters 3 and 4), LR1 and LR2. It reports once an iteration: the best cost, and that
/// iteration's dual.
/// </summary>
internal sealed class Lagrangean : IAlgorithm
{
    /// <summary>
    /// Ends a run on a problem far larger than the sources', whose thousand iterations would take hours.
    /// </summary>
    private const double UsualWork = 1.2e9;

    private static readonly Setting Iterations =
        new("iterations", Default: 1000, Least: 1, Most: 1e9, "Subgradient steps.");

    private static readonly Setting StepScalar =
        new("step", Default: 2, Least: 0, Most: 2, "The step scalar at the start.");

    private static readonly Setting Patience =
        new("patience", Default: 20, Least: 1, Most: 1e9, "Iterations with no gain before the scalar is halved.");

    public string Name => "lagrangean";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings { get; } = [.. HeuristicSettings.All, Iterations, StepScalar, Patience];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Split = true };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var switchProblem = SwitchProblem.Of(problem);
        return switchProblem.ToSolution(Search(switchProblem, HeuristicSettings.Of(problem.Options), control));
    }

    public static BoundedDesign Search(SwitchProblem problem, HeuristicSettings settings, SearchControl control)
    {
        var (best, bound) = Iterate(problem, settings, best: null, control);

        // What had to be rejected drove the upgrades and the bound, so the rest is solved again by itself.
        if (!problem.IsCarriedBy(best.Design))
            (best, bound) = Iterate(problem.CarriedBy(best.Design), settings, best, control);
        return new BoundedDesign(PrimalHeuristic.MixNodes(problem, settings, best.Design, best.Costs, control), bound);
    }

    /// <param name="best">
    /// A design that is known. Without one there is a first iteration, whatever would stop it.
    /// </param>
    private static (PrimalSolution Best, long Bound) Iterate(
        SwitchProblem problem,
        HeuristicSettings settings,
        PrimalSolution? best,
        SearchControl control)
    {
        var options = problem.Options;
        var dual = new LagrangeanDual(problem, StepScalar.In(options), (int)Patience.In(options));
        var primal = new PrimalHeuristic(problem, settings);
        var iterations = Iterations.In(options);
        var stop = StopRule.FillingTime(control, options.Effort * UsualWork);
        for (var done = 0; best is null || (done < iterations && !stop.IsMet(primal.Work + dual.Work)); done++)
        {
            // Without a design there is nothing to fall back on, so the deadline then ends the whole method.
            var found = best is null ? RelaxAndRoute() : control.Deadline.Try(RelaxAndRoute);
            if (found is not null && IsNewBest(found))
                best = found;

            var upperBound = UpperBound(problem, best);
            problem.Report(control, upperBound, Math.Clamp(dual.Value, 0, problem.MostPorts));

            // Until all is carried, aiming above the dearest switches lets the dual show that not everything fits.
            var target = upperBound ?? problem.MostPorts + 1;
            if (dual.Bound >= target || !dual.TryStep(target))
                break;
        }
        return (best!, dual.Bound);

        bool IsNewBest(PrimalSolution found) =>
            best is null || problem.ScoreOf(found.Design).Beats(problem.ScoreOf(best.Design));

        PrimalSolution? RelaxAndRoute()
        {
            var (switches, costs) = dual.Relax(control.Deadline);
            var design = primal.Run(switches, costs, UpperBound(problem, best), control);
            return design is null ? null : new PrimalSolution(design, costs);
        }
    }

    /// <summary>The ports of the best design, if it carries everything.</summary>
    private static long? UpperBound(SwitchProblem problem, PrimalSolution? best) =>
        best is not null && problem.IsCarriedBy(best.Design) ? best.Design.Ports : null;

    /// <summary>A design, and the costs under which it was routed.</summary>
    private sealed record PrimalSolution(Design Design, LayerCosts[] Costs);
}
