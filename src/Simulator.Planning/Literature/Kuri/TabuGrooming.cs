using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's tabu search for <c>ports</c> (§7.5). From shortest routes with end-to-end groups, each iteration makes the
/// best single change of a route or a layout that does not undo a recent one. After a long time with no gain it starts
/// again from random choices.
/// </summary>
internal sealed class TabuGrooming : IAlgorithm
{
    /// <summary>In the daemon it makes no more moves than this, at an effort of 1.</summary>
    private const double LiveIterations = 5;

    /// <summary>The share of a time limit that the search gets. Making its plan fit takes the rest.</summary>
    private const double SearchShare = 0.9;

    private static readonly Setting Iterations = new(
        "iterations", Default: 200, Least: 0, Most: 1e9,
        "The moves made, at an effort of 1. With 0 it returns its starting plan.");

    private static readonly Setting TabuList = new(
        "tabu-list", Default: 100, Least: 0, Most: 1e7,
        "How many of the latest moves may not be undone.");

    private static readonly Setting Stall = new(
        "stall", Default: 50, Least: 1, Most: 1e9,
        "The iterations with no new best after which it diversifies.");

    private static readonly Setting MostLayouts = new(
        "layouts", Default: 16, Least: 1, Most: 1e4,
        "The most layouts tried for each route.");

    public string Name => "tabu";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public IReadOnlyList<Setting> Settings { get; } =
        [Iterations, TabuList, Stall, MostLayouts, ThesisCount.ThetaBeta, ThesisCount.LastingGroups];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var options = problem.Options;
        var start = problem.Incumbent ?? DirectGroups.On(problem, problem.ShortestOptions(), endsWhenIdle: false);
        var walk = new GroomingWalk(new GroomingModel(problem, control.Deadline), start, (int)MostLayouts.In(options));
        var iterations = problem.IsLive ? Math.Min(Iterations.In(options), LiveIterations) : Iterations.In(options);

        var circuits = Search(problem, walk, new StopRule(control.Part(SearchShare), options.Effort * iterations));
        return problem.IsLive ? new Solution(circuits, []) : GroupFitting.Of(problem, circuits, control);
    }

    private static Circuit[] Search(Problem problem, GroomingWalk walk, StopRule stop)
    {
        var tenure = TabuList.In(problem.Options);
        var stall = Stall.In(problem.Options);
        var tabuUntil = new Dictionary<LayoutChoice, double>();
        var best = walk.Snapshot();
        var idle = 0;
        for (var iteration = 0; !stop.IsMet(iteration); iteration++)
        {
            if (BestMove(walk, IsTabu, stop.Control) is { } move)
            {
                tabuUntil[walk.Choices[move.Demand]] = iteration + tenure;
                walk.MoveTo(move);
            }

            idle++;
            if (walk.Score.Beats(best.Score))
            {
                best = walk.Snapshot();
                stop.Control.Report(best.Score.Cost);
                idle = 0;
            }
            if (idle >= stall)
            {
                Diversify(walk, Dice.From(problem.Seed, iteration), stop.Control);
                idle = 0;
            }

            bool IsTabu(LayoutChoice choice) => tabuUntil.TryGetValue(choice, out var until) && until >= iteration;
        }
        return best.Plan;
    }

    /// <summary>Null if every move is tabu.</summary>
    private static LayoutChoice? BestMove(GroomingWalk walk, Func<LayoutChoice, bool> isTabu, SearchControl control)
    {
        LayoutChoice? best = null;
        var lowest = Score.Worst;
        for (var demand = 0; demand < walk.Choices.Count && !control.ShouldStop; demand++)
        {
            foreach (var choice in walk.Neighbours(demand))
            {
                if (isTabu(choice))
                    continue;
                var score = walk.ScoreOf(choice);
                if (score.Beats(lowest))
                {
                    best = choice;
                    lowest = score;
                }
            }
        }
        return best;
    }

    private static void Diversify(GroomingWalk walk, Dice dice, SearchControl control)
    {
        for (var demand = 0; demand < walk.Choices.Count && !control.ShouldStop; demand++)
            walk.MoveTo(walk.Draw(demand, ref dice));
    }
}
