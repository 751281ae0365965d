using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's Lagrangean relaxation (chapters 3 and 4), LR1 and LR2. It reports once an iteration: the best cost, and that iteration's dual.
/// </summary>
internal sealed class Lagrangean : IAlgorithm
{
    /// <summary>Ends a run on a problem far larger than the sources', whose thousand iterations would take hours.</summary>
    private const double MostWork = 1.2e9;

    private static readonly Setting Iterations = new("iterations", 1000, 1, 1e9, "Subgradient steps.");
    private static readonly Setting Scalar = new("step", 2, 0, 2, "The step scalar at the start.");
    private static readonly Setting Patience = new("patience", 20, 1, 1e9, "Iterations with no gain before the scalar is halved.");

    public string Name => "lagrangean";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings { get; } = [.. Heuristic.Settings, Iterations, Scalar, Patience];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Split = true };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var placing = SwitchProblem.Of(problem);
        var (design, bound) = Search(placing, Heuristic.Of(problem.Options), control);
        return placing.ToSolution(design, bound);
    }

    /// <summary>The best design found, and a bound in ports for the requests that it carries.</summary>
    public static (Design Design, long Bound) Search(SwitchProblem problem, Heuristic heuristic, SearchControl control)
    {
        var (design, tolls, bound) = Iterate(problem, heuristic, null, control);
        if (!problem.IsCarriedBy(design))
            (design, tolls, bound) = Iterate(problem.CarriedBy(design), heuristic, (design, tolls), control);
        return (Heuristic.Mixed(problem, design, tolls, control), bound);
    }

    private static (Design, LayerTolls[], long Bound) Iterate(
        SwitchProblem problem, Heuristic heuristic, (Design Design, LayerTolls[] Tolls)? best, SearchControl control)
    {
        var options = problem.Options;
        var (dual, routing) = (new Subgradient(problem, Scalar.In(options), (int)Patience.In(options)), new LayerRouting(problem));
        var (iterations, dualWork) = (Iterations.In(options), dual.WorkPerIteration);
        var work = control.TimeLimit is null ? options.Effort * MostWork : double.PositiveInfinity;
        long? Cost() => best is { Design: var design } && problem.IsCarriedBy(design) ? design.Ports : null;

        for (var done = 0; best is null || (done < iterations && routing.Work + done * dualWork < work && !control.ShouldStop); done++)
        {
            var (widths, tolls) = dual.Relax();
            var found = heuristic.Run(problem.Fabric, routing, widths, tolls, Cost(), control);
            if (found is not null && (best is null || best.Value.Design.OrBetter(found) == found))
                best = (found, tolls);
            control.Report(Cost() * options.PortCost, Math.Clamp(dual.Value, 0, problem.MostPorts) * options.PortCost);

            // With no design yet, aiming above the dearest switches lets the dual show that not everything fits.
            if (dual.Bound >= Cost() || dual.Bound > problem.MostPorts || !dual.Step(Cost() ?? problem.MostPorts + 1))
                break;
        }
        return (best!.Value.Design, best.Value.Tolls, dual.Bound);
    }
}
