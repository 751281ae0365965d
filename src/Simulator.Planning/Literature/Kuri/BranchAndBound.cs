using Simulator.Planning.Core;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's exact search (§5.4.1), depth first from the result of his tabu search. A level of the tree routes one demand, and a node's
/// bound is the cost of the demands routed so far. Where capacity is short, a further branch rejects the demand.
/// </summary>
internal sealed class BranchAndBound : IAlgorithm
{
    private static readonly Setting Demands = new("demands", 40, 1, 1000, "More demands than this are refused.");
    private static readonly Setting Nodes =
        new("nodes", 5e6, 1, 1e15, "Without a time limit, it gives up the proof after this many nodes, at an effort of 1.");

    public string Name => "branch-and-bound";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion, Objective.Blocked];

    public LiveRole Live => LiveRole.None;

    public IReadOnlyList<Setting> Settings { get; } = [Demands, Nodes];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    /// <summary>The plan has a bound only if the whole tree was searched.</summary>
    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.Demands.Count > (int)Demands.In(problem.Options))
        {
            throw new PlanningException($"branch-and-bound takes exponential time, and is given {problem.Demands.Count} demands where it allows "
                + $"{(int)Demands.In(problem.Options)}. Use --algorithm exact or auto, or raise --set demands.");
        }

        var start = Tabu.Search(problem, control.Phase(0.2)).Finish(control.Phase(0.2));
        var nodes = control.TimeLimit is null ? problem.Options.Effort * Nodes.In(problem.Options) : double.PositiveInfinity;
        var tree = new Tree(problem, problem.ScoreOf(start), nodes, control);

        // Without conversion, circuits that name no wavelengths are judged by their loads alone, which is all that a plan file asks.
        var isProved = tree.Search(problem.Fixed.With(ContinuousSpectrum.Instance), 0, 0);

        // The tree knows only loads, so its routes may yet fail to find wavelengths.
        var found = tree.Best is { } best ? Colouring.Of(problem, best, control) : start;
        var solution = problem.ScoreOf(found).Beats(problem.ScoreOf(start)) ? found : start;
        var isBlocked = problem.Options.Objective == Objective.Blocked;
        var boundHolds = isProved && (isBlocked || problem.ScoreOf(solution).Blocked == tree.Lowest.Blocked);
        return solution with { Bound = !boundHolds ? null : isBlocked ? tree.Lowest.Blocked : tree.Lowest.Cost };
    }

    private sealed class Tree(Problem problem, Score incumbent, double mostNodes, SearchControl control)
    {
        /// <summary>The largest first, so that bounds rise early.</summary>
        private readonly Demand[] levels =
            [.. problem.Demands.OrderByDescending(demand => demand.Lightpaths * problem.OptionsOf(demand)[0].Working.Hops)];

        private long nodes;

        public Score Lowest { get; private set; } = incumbent;

        /// <summary>Null while nothing has beaten the first incumbent.</summary>
        public Solution? Best { get; private set; }

        /// <summary>Searches under a node whose bound beats the incumbent. False if it had to give up.</summary>
        public bool Search(Occupancy routed, int level, long blocked)
        {
            if (level == levels.Length)
            {
                Circuit[] circuits = [.. routed.Circuits];
                var rejected = levels.Except(circuits.Select(circuit => circuit.Demand));
                (Lowest, Best) = (new Score(0, blocked, problem.Costs.ValueOf(routed)), new Solution(circuits, [.. rejected.Select(Problem.NoCapacity)]));
                control.Report(problem.Options.Objective == Objective.Blocked ? blocked : problem.Costs.ValueOf(routed));
                return true;
            }
            var demand = levels[level];
            nodes += problem.OptionsOf(demand).Length;
            if (nodes > mostNodes || control.ShouldStop)
                return false;

            var children = problem.OptionsOf(demand).Select(option => option.For(demand)).Where(routed.Admits).Select(routed.Add)
                .Select(child => (Routed: child, Bound: new Score(0, blocked, problem.Costs.ValueOf(child))))
                .OrderBy(child => child.Bound.Cost)
                .Append((Routed: routed, Bound: new Score(0, blocked + demand.Lightpaths, problem.Costs.ValueOf(routed))));
            return children.All(child => !child.Bound.Beats(Lowest) || Search(child.Routed, level + 1, child.Bound.Blocked));
        }
    }
}
