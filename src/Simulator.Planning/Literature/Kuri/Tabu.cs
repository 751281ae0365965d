using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>Kuri's tabu search (§5.4.1, appendix A.2), then greedy colouring. For wavelengths it lowers congestion.</summary>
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
        "How many of the latest solutions may not be visited again.");

    private static readonly Setting Stall = new(
        "stall", Default: 500, Least: 1, Most: 1e9,
        "The iterations with no new best after which it diversifies.");

    private static readonly Setting Shake = new(
        "shake", Default: 0.1, Least: 0, Most: 10,
        "The random moves that diversify, as a share of the demands.");

    public string Name => "tabu";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion, Objective.Wavelengths];

    public IReadOnlyList<Setting> Settings { get; } = [Iterations, Neighbours, TabuList, Stall, Shake];

    public static Walk Search(Problem problem, SearchControl control)
    {
        var walk = new Walk(problem, control.Deadline);
        if (walk.Neighbours == 0)
            return walk;

        var options = problem.Options;
        var sampleSize = (int)Neighbours.In(options);
        var stall = (int)Stall.In(options);
        var stop = new StopRule(control, IterationsFor(problem, sampleSize));
        var tabu = new RecentSolutions((int)TabuList.In(options));
        var dice = Dice.From(problem.Seed);
        var idle = 0;
        for (var iteration = 0L; !stop.IsMet(iteration); iteration++)
        {
            var toBeat = walk.BestCost;
            tabu.Add(walk.Hash);
            if (BestOfSample(walk, sampleSize, tabu, ref dice, control) is { } next)
                walk.MoveTo(next);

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
        var search = problem.Options.Objective == Objective.Wavelengths ? control.Phase(SearchShare) : control.Part(SearchShare);
        return Search(problem, search).Finish(control);
    }

    private static double IterationsFor(Problem problem, int sampleSize)
    {
        var iterations = Iterations.In(problem.Options);
        if (problem.IsLive)
            iterations = Math.Min(iterations, LiveNeighboursPerDemand * problem.Demands.Count / sampleSize);
        return problem.Options.Effort * iterations;
    }

    /// <summary>Null if every neighbour drawn is tabu.</summary>
    private static Neighbour? BestOfSample(Walk walk, int size, RecentSolutions tabu, ref Dice dice, SearchControl control)
    {
        Neighbour? best = null;
        var lowest = int.MaxValue;
        for (var drawn = 1; drawn <= size && !Walk.ShouldStop(drawn, control); drawn++)
        {
            var neighbour = walk.Draw(ref dice);
            if (tabu.Contains(walk.HashOf(neighbour)))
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

    /// <summary>The tabu list: the hashes of the latest solutions.</summary>
    private sealed class RecentSolutions(int most)
    {
        private readonly HashSet<ulong> members = [];
        private readonly Queue<ulong> oldestFirst = [];

        public bool Contains(ulong hash) => members.Contains(hash);

        public void Add(ulong hash)
        {
            if (members.Add(hash))
                oldestFirst.Enqueue(hash);
            if (oldestFirst.Count > most)
                members.Remove(oldestFirst.Dequeue());
        }
    }
}
