using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>The search for cheaper switches, in rounds of <see cref="DowngradeChain"/>s.</summary>
internal static class DowngradeSearch
{
    // The budget of each chain, at an effort of 1.
    private const double UsualWork = 1.5e9;
    private const double WorkPerCircuit = 3e5;
    private const int StepsPerCircuitAndNode = 200;

    private static readonly EjectionBudget Round = new(Work: 2e7, Steps: 4000);

    /// <summary>The cheapest design found that carries the same demands, split no further than they are.</summary>
    /// <param name="share">Of the usual work. Under a time limit the search goes on until that instead.</param>
    public static BoundedDesign Run(SwitchProblem problem, BoundedDesign start, double share, SearchControl control)
    {
        if (start.Design.Ports <= start.Bound || control.IsOverdue)
            return start;

        start = start with { Design = DowngradeWithoutLoss(problem, start.Design) };
        var first = new Outcome<Design>(start.Design, problem.ScoreOf(start.Design));
        var budget = BudgetFor(problem, start.Design, share);
        var bound = first.Score with { Cost = start.Bound };
        var stop = StopRule.FillingTime(control, EjectionBudget.Whole) with { Bound = bound };
        var chains = Chains.For(problem.Options, control);
        var rounds = new Rounds<DowngradeChain, Design>(chains, first, Chain);

        var leastSpent = 0.0;
        while (!stop.IsMet(leastSpent, rounds.Leader.Score))
        {
            rounds.Run(stop, (chain, _, chainStop) => RunRound(chain, budget, chainStop));
            problem.Report(control, rounds.Leader.Plan.Ports, start.Bound);
            leastSpent = rounds.Members.Min(chain => budget.ShareSpent(chain.Work, chain.Steps));
        }
        return start with { Design = rounds.Leader.Plan };

        DowngradeChain Chain(int number) => new(problem, start, number);
    }

    /// <summary>The same circuits, under switches that are as coarse as they allow.</summary>
    public static Design DowngradeWithoutLoss(SwitchProblem problem, Design design)
    {
        var trial = new TrialDesign(design, unplaced: []);
        new SwitchMoves(problem, dice: default).DowngradeWithoutLoss(trial);
        return trial.ToDesign();
    }

    private static EjectionBudget BudgetFor(SwitchProblem problem, Design design, double share)
    {
        var effort = share * problem.Options.Effort;
        var circuits = design.Circuits.Length;
        var work = effort * (UsualWork + WorkPerCircuit * circuits);
        var steps = effort * StepsPerCircuitAndNode * circuits * problem.Graph.NodeCount;
        return new EjectionBudget(work, steps);
    }

    private static void RunRound(DowngradeChain chain, EjectionBudget budget, StopRule stop)
    {
        var workBefore = chain.Work;
        var stepsBefore = chain.Steps;
        while (!stop.IsMet(budget.ShareSpent(chain.Work, chain.Steps), chain.BestScore))
        {
            chain.RunTrial(stop);
            if (Round.ShareSpent(chain.Work - workBefore, chain.Steps - stepsBefore) >= EjectionBudget.Whole)
                break;
        }
    }
}
