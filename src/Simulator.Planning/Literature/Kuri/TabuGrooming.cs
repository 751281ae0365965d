using Simulator.Planning.Core;
using Simulator.Planning.Problems.Grooming;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's tabu search for <c>ports</c> (§7.5). From shortest routes with end-to-end groups, each iteration makes the best single change
/// of a route or a layout that does not undo a recent one. After a long time with no gain it starts again from random choices.
/// </summary>
internal sealed class TabuGrooming : IAlgorithm
{
    private const double LiveIterations = 5;

    private static readonly Setting Iterations =
        new("iterations", 200, 0, 1e9, "The moves made, at an effort of 1. With 0 it returns its starting plan.");
    private static readonly Setting TabuList = new("tabu-list", 100, 0, 1e7, "How many of the latest moves may not be undone.");
    private static readonly Setting Stall = new("stall", 50, 1, 1e9, "The iterations with no new best after which it diversifies.");
    private static readonly Setting MostLayouts = new("layouts", 16, 1, 1e4, "The most layouts tried for each route.");

    public string Name => "tabu";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public IReadOnlyList<Setting> Settings { get; } = [Iterations, TabuList, Stall, MostLayouts];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var start = problem.Incumbent ?? DirectGroups.On(problem, problem.ShortestOptions(), endsWhenIdle: false);
        var circuits =
            Search(problem, new GroomingWalk(new GroomingModel(problem), start, (int)MostLayouts.In(problem.Options)), control.Part(0.9));
        return problem.Incumbent is null ? Seating.Of(problem, circuits, control) : new Solution(circuits, []);
    }

    private static Circuit[] Search(Problem problem, GroomingWalk walk, SearchControl control)
    {
        var (options, best) = (problem.Options, new Groomed(walk.Circuits(), walk.Score));
        var iterations =
            options.Effort * Math.Min(Iterations.In(options), problem.Incumbent is null ? double.PositiveInfinity : LiveIterations);
        var tabuUntil = new Dictionary<(int Passenger, LayoutChoice Choice), double>();
        for (var (iteration, idle) = (0, 0); iteration < iterations && !control.ShouldStop; iteration++)
        {
            if (BestMove(walk, move => tabuUntil.GetValueOrDefault(move, -1) >= iteration, control) is var (passenger, choice))
            {
                tabuUntil[(passenger, walk.Choices[passenger])] = iteration + TabuList.In(options);
                walk.MoveTo(passenger, choice);
            }
            if (walk.Score.Beats(best.Score))
            {
                (best, idle) = (new Groomed(walk.Circuits(), walk.Score), 0);
                control.Report(best.Score.Cost);
            }
            else if (++idle >= Stall.In(options))
            {
                var dice = Dice.From(problem.Seed, iteration);
                for (var each = idle = 0; each < walk.Choices.Length; each++)
                    walk.MoveTo(each, walk.Draw(each, ref dice));
            }
        }
        return best.Circuits;
    }

    /// <summary>Null if every move is tabu.</summary>
    private static (int Passenger, LayoutChoice Choice)? BestMove(
        GroomingWalk walk, Func<(int, LayoutChoice), bool> isTabu, SearchControl control)
    {
        var (best, lowest) = (default((int, LayoutChoice)?), new PortScore(long.MaxValue, 0));
        for (var passenger = 0; passenger < walk.Choices.Length && !control.ShouldStop; passenger++)
        {
            foreach (var choice in walk.Neighbours(passenger))
            {
                if (!isTabu((passenger, choice)) && walk.ScoreOf(passenger, choice) is var score && score.Beats(lowest))
                    (best, lowest) = ((passenger, choice), score);
            }
        }
        return best;
    }
}
