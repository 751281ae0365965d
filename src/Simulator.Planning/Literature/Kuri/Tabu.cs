using Simulator.Planning.Core;

namespace Simulator.Planning.Literature;

/// <summary>Kuri's tabu search (§5.4.1, appendix A.2), then greedy colouring. For the fewest wavelengths it lowers congestion.</summary>
internal sealed class Tabu : IAlgorithm
{
    /// <summary>In the daemon it prices at most this many neighbours for each demand.</summary>
    private const int LiveNeighboursPerDemand = 50;

    private static readonly Setting Iterations = new("iterations", 3000, 1, 1e9, "The moves made, at an effort of 1.");
    private static readonly Setting Neighbours = new("neighbours", 200, 1, 1e6, "The neighbours drawn for each move.");
    private static readonly Setting TabuList = new("tabu-list", 400, 0, 1e7, "How many of the latest solutions may not be visited again.");
    private static readonly Setting Stall = new("stall", 500, 1, 1e9, "The iterations with no new best after which it diversifies.");
    private static readonly Setting Shake = new("shake", 0.1, 0, 10, "The random moves that diversify, as a share of the demands.");

    public string Name => "tabu";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion, Objective.Wavelengths];

    public IReadOnlyList<Setting> Settings { get; } = [Iterations, Neighbours, TabuList, Stall, Shake];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    /// <summary>Congestion is not the count of wavelengths, so under that objective its progress goes unreported.</summary>
    public Solution Solve(Problem problem, SearchControl control) =>
        Search(problem, problem.Options.Objective == Objective.Wavelengths ? control.Phase(0.9) : control.Part(0.9)).Finish(control);

    public static Walk Search(Problem problem, SearchControl control)
    {
        var (walk, options, dice) = (new Walk(problem), problem.Options, Dice.From(problem.Seed));
        var (neighbours, listLength, stall) = ((int)Neighbours.In(options), (int)TabuList.In(options), (int)Stall.In(options));
        var most = problem.Incumbent is null ? double.PositiveInfinity : 1.0 * LiveNeighboursPerDemand * problem.Demands.Count / neighbours;
        var iterations = walk.Neighbours == 0 ? 0 : options.Effort * Math.Min(Iterations.In(options), most);

        var (tabu, recent) = (new HashSet<ulong>(), new Queue<ulong>());
        for (var (iteration, idle) = (0L, 0); iteration < iterations && !control.ShouldStop; iteration++)
        {
            var record = walk.BestCost;
            if (tabu.Add(walk.Hash))
                recent.Enqueue(walk.Hash);
            if (recent.Count > listLength)
                tabu.Remove(recent.Dequeue());
            if (BestOfSample(walk, neighbours, tabu, ref dice, control) is { } next)
                walk.MoveTo(next);

            idle = walk.BestCost < record ? 0 : idle + 1;
            if (idle == 0)
                control.Report(walk.BestCost);
            if (idle < stall)
                continue;
            idle = 0;
            for (var moves = Shake.In(options) * problem.Demands.Count; moves > 0 && !control.ShouldStop; moves--)
                walk.MoveTo(walk.Draw(ref dice));
        }
        return walk;
    }

    /// <summary>Null if every neighbour drawn is tabu.</summary>
    private static Neighbour? BestOfSample(Walk walk, int size, HashSet<ulong> tabu, ref Dice dice, SearchControl control)
    {
        var (best, lowest) = (default(Neighbour?), int.MaxValue);
        for (var drawn = 1; drawn <= size && (drawn % 16 != 0 || !control.ShouldStop); drawn++)
        {
            var neighbour = walk.Draw(ref dice);
            if (!tabu.Contains(walk.HashOf(neighbour)) && walk.CostOf(neighbour) is var cost && cost < lowest)
                (best, lowest) = (neighbour, cost);
        }
        return best;
    }
}
