using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's tabu search (§5.4.1, appendix A.2), then greedy colouring. For wavelengths it lowers congestion.
/// </summary>
internal sealed class Tabu : IAlgorithm
{
    /// <summary>In the daemon it prices at most this many neighbours for each demand.</summary>
    private const double LiveNeighboursPerDemand = 50;

    /// <summary>The share of a time limit that the search gets. Colouring takes the rest.</summary>
    private const double SearchShare = 0.9;

    private static readonly Setting Iterations = new(
        "iterations", Default: 3000, Least: 1, Most: 1e9,
        "The moves made, at an effort of 1.");

    private static readonly Setting Neighbours = new(
        "neighbours", Default: 200, Least: 1, Most: 1e6,
        "The neighbours drawn for each move.");

    private static readonly Setting TabuList = new(
        "tabu-list", Default: 400, Least: 0, Most: 1e7,
        "How many of the latest moves may not be made again.");

    private static readonly Setting Stall = new(
        "stall", Default: 500, Least: 1, Most: 1e9,
        "The iterations with no new best after which it diversifies.");

    private static readonly Setting Shake = new(
        "shake", Default: 0.1, Least: 0, Most: 10,
        "The random moves that diversify, as a share of the demands.");

    public string Name => "tabu";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths];

    public IReadOnlyList<Setting> Settings { get; } =
        [Iterations, Neighbours, TabuList, Stall, Shake, ThesisCount.ThetaBeta];

    public static Walk Search(Problem problem, SearchControl control)
    {
        var walk = new Walk(problem, control.Deadline);
        if (walk.Neighbours == 0)
            return walk;

        var options = problem.Options;
        var sampleSize = (int)Neighbours.In(options);
        var stall = (int)Stall.In(options);
        var stop = new StopRule(control, IterationsFor(problem, sampleSize));
        var tabu = new TabuMoves(walk, (int)TabuList.In(options));
        var dice = Dice.From(problem.Seed);
        var idle = 0;
        for (var iteration = 0L; !stop.IsMet(iteration); iteration++)
        {
            var toBeat = walk.BestCost;

            // A small set has fewer moves than the list has places, so all of them can be tabu at once.
            if (BestOfSample(walk, sampleSize, tabu, ref dice, control) is { } next)
                tabu.MoveTo(next);
            else
                tabu.ForgetOldest();

            idle++;
            if (walk.BestCost < toBeat)
            {
                control.Report(walk.BestCost);
                idle = 0;
            }
            if (idle >= stall)
            {
                Diversify(walk, new StopRule(control, Shake.In(options) * problem.Demands.Count), ref dice);
                idle = 0;
            }
        }
        return walk;
    }

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        // Congestion is not the count of wavelengths, so under that objective its progress goes unreported.
        var search = problem.Options.Objective == Objective.Wavelengths
            ? control.Phase(SearchShare)
            : control.Part(SearchShare);

        return Search(problem, search).Finish(control);
    }

    private static double IterationsFor(Problem problem, int sampleSize)
    {
        var iterations = Iterations.In(problem.Options);
        if (problem.IsLive)
            iterations = Math.Min(iterations, LiveNeighboursPerDemand * problem.Demands.Count / sampleSize);
        return problem.Options.Effort * iterations;
    }

    /// <summary>Null if no demand that was drawn may move.</summary>
    private static Neighbour? BestOfSample(Walk walk, int size, TabuMoves tabu, ref Dice dice, SearchControl control)
    {
        Neighbour? best = null;
        var lowest = int.MaxValue;
        for (var drawn = 1; drawn <= size && !Walk.ShouldStop(drawn, control); drawn++)
        {
            if (tabu.Draw(ref dice) is not { } neighbour)
                continue;
            var cost = walk.CostOf(neighbour);
            if (cost < lowest)
            {
                best = neighbour;
                lowest = cost;
            }
        }
        return best;
    }

    private static void Diversify(Walk walk, StopRule stop, ref Dice dice)
    {
        for (var move = 0L; !stop.IsMet(move); move++)
            walk.MoveTo(walk.Draw(ref dice));
    }
}
