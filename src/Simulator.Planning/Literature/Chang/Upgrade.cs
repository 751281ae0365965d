using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's simple heuristic (§4.2), SA1 and SA2: it starts from fibre switches everywhere, and every arc costs 1.
/// </summary>
internal sealed class Upgrade : IAlgorithm
{
    public string Name => "upgrade";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Switches];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings => HeuristicSettings.All;

    public PlanningOptions Prepare(PlanningOptions options) => options with { Split = true };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var switchProblem = SwitchProblem.Of(problem);
        var design = Search(switchProblem, HeuristicSettings.Of(problem.Options), control);
        return switchProblem.ToSolution(new BoundedDesign(design, switchProblem.FewestPorts));
    }

    public static Design Search(SwitchProblem problem, HeuristicSettings settings, SearchControl control)
    {
        var ones = new Multipliers(problem);
        Array.Fill(ones.Values, 1);
        var costs = LayerCosts.Of(problem, ones);
        var design = DesignFor(problem);

        // What had to be rejected drove the upgrades, so the rest may do with less.
        if (!problem.IsCarriedBy(design) && !control.ShouldStop)
        {
            var ofCarried = control.Deadline.Try(() => DesignFor(problem.CarriedBy(design)), otherwise: design);
            design = problem.Better(design, ofCarried);
        }
        return PrimalHeuristic.MixNodes(problem, settings, design, costs, control);

        Design DesignFor(SwitchProblem posed) =>
            new PrimalHeuristic(posed, settings).Run(posed.FibreSwitches(), costs, portsToBeat: null, control)!;
    }
}
