using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>Chang's simple heuristic (§4.2), SA1 and SA2: it starts from fibre switches everywhere, and every arc costs 1.</summary>
internal sealed class Upgrade : IAlgorithm
{
    public string Name => "upgrade";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings => Heuristic.Settings;

    public PlanningOptions Prepare(PlanningOptions options) => options with { Split = true };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var placing = SwitchProblem.Of(problem);
        return placing.ToSolution(Search(placing, Heuristic.Of(problem.Options), control), placing.FewestPorts);
    }

    public static Design Search(SwitchProblem problem, Heuristic heuristic, SearchControl control)
    {
        var (fabric, ones) = (problem.Fabric, new Multipliers(problem.Fabric));
        Array.Fill(ones.Values, 1);
        var tolls = LayerTolls.Of(fabric, ones);
        Design Run(SwitchProblem part) =>
            heuristic.Run(fabric, new LayerRouting(part), fabric.Everywhere(fabric.Wavelengths), tolls, toBeat: null, control)!;

        // What had to be rejected drove the upgrades, so the rest may do with less.
        var design = Run(problem);
        if (!problem.IsCarriedBy(design) && !control.ShouldStop)
            design = design.OrBetter(Run(problem.CarriedBy(design)));
        return Heuristic.Mixed(problem, design, tolls, control);
    }
}
