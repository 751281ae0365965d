using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary><c>auto</c> for <c>ports</c>: a <see cref="GroomingSearch"/>, whose result is then made to fit.</summary>
internal sealed class AutoGrooming : IAlgorithm
{
    /// <summary>The share of a time limit that <see cref="CostWithoutBands"/> may take.</summary>
    public const double ComparisonShare = 0.025;

    private const double ComparisonEffort = 0.1;

    /// <summary>However many demands there are to finish, the search gets this share of a time limit.</summary>
    private const double LeastSearchShare = 0.5;

    /// <summary>The share of its effort that the search gets again, after demands have been rejected.</summary>
    private const double SecondEffortShare = 0.25;

    // The share of the time then left for each phase. Without a limit on fibres, the search need leave none to fitting.
    private const double BoundShare = 0.03;
    private const double SecondBoundShare = 0.1;
    private const double LimitedSearchShare = 0.8;
    private const double FittingShare = 0.5;

    /// <summary>Under a time limit, this is left for each demand to be checked, compared and written.</summary>
    private static readonly TimeSpan FinishingTime = TimeSpan.FromMicroseconds(300);

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    /// <summary>
    /// What the demands of a plan with bands would cost with none. Null if it has none, or they would not fit.
    /// </summary>
    public static double? CostWithoutBands(
        Network network,
        Solution solution,
        PlanningOptions options,
        SearchControl control)
    {
        if (!options.Grooms(network))
            return null;

        var plain = options with
        {
            Algorithm = "auto",
            BandSize = null,
            BandCost = null,
            Effort = ComparisonEffort,
            Settings = options.Settings.Clear(),
        };
        var (problem, _) = Problem.Offline(network.WithBandSize(null), solution.CarriedDemands(), plain);
        var found = new GroomingSearch(problem) { FillsTime = false }.Run(control);
        var unbanded = GroupFitting.Of(problem, found, control);
        var carriesAll = unbanded.Circuits.Count == solution.Circuits.Count;
        return carriesAll ? Costing.Of(problem.Network, unbanded, plain).Ports : null;
    }

    /// <summary>A plan that fits, with its bound.</summary>
    /// <remarks>The search places every demand, so one that could never fit would only push the others about.</remarks>
    public static Solution PlanWith(GroomingSearch search, SearchControl control)
    {
        var problem = search.Problem;
        var mayFit = control.Deadline
            .Watch(problem.Demands)
            .ToLookup(demand => !problem.Network.IsLimited || FitsAlone(problem, demand));
        var solution = PlanAll(search with { Problem = problem.With([.. mayFit[true]]) }, control);
        return solution with { Rejections = [.. solution.Rejections, .. mayFit[false].Select(Problem.NoCapacity)] };
    }

    private static bool FitsAlone(Problem problem, Demand demand) =>
        problem.OptionsOf(demand).Any(option => problem.Fixed.Fit(demand, option) is not null);

    private static Solution PlanAll(GroomingSearch search, SearchControl control)
    {
        var problem = search.Problem;
        var bound = PortBound.Of(problem, control.Phase(BoundShare));
        var searchShare = problem.Network.IsLimited ? LimitedSearchShare : 1;
        var found = (search with { Bound = bound }).Run(control.Part(searchShare));
        var solution = GroupFitting.Of(problem, found, control.Phase(FittingShare));
        if (solution.Rejections.Count == 0)
            return solution with { Bound = bound };

        return control.Deadline.Try(() => Cheapen(search, solution, control), otherwise: solution);
    }

    /// <summary>It lists routes, so its bound is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var search = new GroomingSearch(problem);
        if (problem.IsLive)
            return new Solution(search.Run(control), []);

        var searching = control.Part(SearchShare(problem, control));
        var solution = ShortRoutes.After(time => PlanWith(search, time), problem, searching);
        return problem.Fixed.Bands is null ? solution : GroupFitting.WithPlanIds(solution);
    }

    /// <summary>It leaves time to finish, and twice that of the comparison.</summary>
    private static double SearchShare(Problem problem, SearchControl control)
    {
        if (control.Remaining is not { Ticks: > 0 } left)
            return 1;
        return Math.Max(LeastSearchShare, 1 - 2 * ComparisonShare - FinishingTime * problem.Demands.Count / left);
    }

    /// <summary>
    /// The search spread the shortage about. Without the rejected demands, it can look to the cost again.
    /// </summary>
    private static Solution Cheapen(GroomingSearch first, Solution solution, SearchControl control)
    {
        var carried = first.Problem.CarriedBy(solution);
        var second = first with
        {
            Problem = carried,
            Start = solution.Circuits,
            Bound = PortBound.Of(carried, control.Phase(SecondBoundShare)),
            Effort = first.Effort * SecondEffortShare,
        };
        var found = GroupFitting.Of(carried, second.Run(control.Part(LimitedSearchShare)), control);
        var best = carried.Better(solution with { Rejections = [] }, found);
        return new Solution(best.Circuits, solution.Rejections) { Bound = second.Bound };
    }
}
