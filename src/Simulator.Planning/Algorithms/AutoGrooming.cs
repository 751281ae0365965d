using Simulator.Planning.Core;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>auto</c> for <c>ports</c>: chains of <see cref="Regrooming"/>, from direct groups or the fewest channels.</summary>
internal sealed class AutoGrooming : IAlgorithm
{
    /// <summary>The share of a time limit that <see cref="CostWithoutBands"/> may take.</summary>
    public const double ComparisonShare = 0.025;

    /// <summary>For each chain. A small set gets more sweeps, as many as make the least steps.</summary>
    private const double Sweeps = 150, LeastSteps = 20_000, LiveSweeps = 20;

    /// <summary>Under a time limit, this is left for each demand to be checked, compared and written.</summary>
    private static readonly TimeSpan Finishing = TimeSpan.FromMicroseconds(300);

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    /// <summary>It lists routes, so its bound is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.Incumbent is { } incumbent)
            return new Solution(Search(problem, incumbent, 0, control), []);
        var share = control.Remaining is { Ticks: > 0 } left
            ? Math.Max(0.5, 1 - 2 * ComparisonShare - Finishing * problem.Demands.Count / left)
            : 1;
        return Offline(problem, control.Part(share));
    }

    /// <summary>
    /// What the demands of a plan with bands would cost with none, by a short search. Null if it has none, or they would not fit.
    /// </summary>
    public static double? CostWithoutBands(Network network, Solution solution, PlanningOptions options, SearchControl? control = null)
    {
        if (!options.Grooms(network))
            return null;
        var plain = options with
        {
            Algorithm = "auto",
            BandSize = null,
            BandCost = null,
            Effort = 0.1,
            Settings = options.Settings.Clear(),
        };
        var (problem, _) = Problem.Offline(network.WithBandSize(null), solution.Circuits.Select(circuit => circuit.Demand), plain);
        control ??= new SearchControl();
        var other = Seating.Of(problem, Search(problem, null, 0, control, fillsTime: false), control);
        return other.Circuits.Count == solution.Circuits.Count ? Costing.Of(problem.Network, other, plain).Ports : null;
    }

    /// <param name="effort">A factor on the work budget, for a caller to whom this search is only one step.</param>
    public static Solution Offline(Problem problem, SearchControl control, double effort = 1, bool fillsTime = true)
    {
        var bound = PortBound.Of(problem, control.Phase(0.03));
        var found = Search(problem, null, bound, control.Part(Seating.IsLimited(problem.Network) ? 0.8 : 1), effort, fillsTime);
        var solution = Seating.Of(problem, found, control.Phase(0.5));
        if (solution.Rejections.Count == 0)
            return solution with { Bound = bound };

        // The search spread the shortage about. Without the demands that were rejected, it can look to the cost again.
        var carried = problem.With([.. solution.Circuits.Select(circuit => circuit.Demand)]);
        bound = PortBound.Of(carried, control.Phase(0.1));
        var again = Seating.Of(carried, Search(carried, solution.Circuits, bound, control.Part(0.8), effort / 4, fillsTime), control);
        var isBetter = carried.ScoreOf(again).Beats(carried.ScoreOf(solution with { Rejections = [] }));
        return new Solution(isBetter ? again.Circuits : solution.Circuits, solution.Rejections) { Bound = bound };
    }

    /// <summary>
    /// A circuit for each demand, with no wavelengths yet. They exceed a capacity only where the search found no way not to.
    /// </summary>
    public static Circuit[] Search(
        Problem problem, IReadOnlyList<Circuit>? start, double bound, SearchControl control, double effort = 1, bool fillsTime = true)
    {
        if (problem.Demands.Count == 0)
            return [];
        var (model, options, isLive) = (new GroomingModel(problem), problem.Options, problem.Incumbent is not null);
        if (!model.HasBands && (start is null || !model.IsExact))
        {
            var channels = new RouteSearch(problem, Objective.Channels) { Bound = 0, Effort = effort / 2, FillsTime = fillsTime };
            start = channels.Run(control.Phase(model.IsExact ? 0.3 : 1)).CircuitsOf(problem);
        }
        start ??= DirectGroups.On(problem, problem.ShortestOptions());
        if (!model.IsExact)
            return [.. start];

        var steps = isLive ? LiveSweeps : Math.Max(Sweeps, Math.Min(LeastSteps / problem.Demands.Count, 4 * Sweeps));
        var sweeps = control.TimeLimit is not null && fillsTime ? double.PositiveInfinity : steps * options.Effort * effort;
        var (schedule, found) = (ScheduleFor(model, isLive), new Groomed[control.TimeLimit is null ? options.Chains : options.Threads]);
        Parallel.For(0, found.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, number =>
        {
            var chain = new Regrooming(model, start, Dice.From(problem.Seed, number));
            chain.Anneal(schedule, sweeps, bound, control, number == 0 ? best => control.Report(best.Score.Cost, bound) : null);
            found[number] = chain.Best;
        });
        return found.Aggregate((leader, other) => other.Score.Beats(leader.Score) ? other : leader).Circuits;
    }

    /// <summary>
    /// Sharpness and temperature follow the bands of a mean demand. The daemon starts from a fair plan, and would rather keep it.
    /// </summary>
    private static CoolingSchedule ScheduleFor(GroomingModel model, bool isLive)
    {
        var size = Math.Max(1, model.Passengers.Average(each => each.Demand.Lightpaths) / model.BandSize);
        var (warmth, moving) = (model.HasBands ? 1 : size / 4, isLive ? 0.01 : 0);
        return new CoolingSchedule(
            new AnnealingStage(warmth * (isLive ? 0.01 : 0.03)) { Sharpness = 1.5 / size, OverflowPrice = 0.05, MovePrice = warmth * moving },
            new AnnealingStage(warmth * 0.005) { Sharpness = 7 / size, OverflowPrice = 4, MovePrice = warmth * moving });
    }
}
