using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for channels and congestion: annealing on a soft maximum of the loads, and then wavelengths. A small
/// problem that is left with a gap also goes to the solver of <c>exact</c>.
/// </summary>
internal sealed class AutoRouting : IAlgorithm
{
    // The share of a time limit that routing gets where capacity is short, and the least that it gets elsewhere.
    private const double TightShare = 0.4;
    private const double LeastRoomyShare = 0.5;

    private const double TrialEffort = 0.02;

    // For a small problem: the share of the time then left for a first search, and for the solver.
    private const double FirstSearchShare = 0.2;
    private const double SolverShare = 0.7;

    /// <summary>In the solver's units, each very roughly a second.</summary>
    private const double SolverWork = 0.25;

    /// <summary>The share of a time limit that may go into listing more routes, where all are allowed.</summary>
    private const double ListingShare = 0.3;

    // In a search, the share of the time then left for each phase around the routing.
    private const double TrialShare = 0.1;
    private const double ColouringShare = 0.3;
    private const double BlockingBoundShare = 0.15;
    private const double BlockingSearchShare = 0.7;
    private const double TieBreakShare = 0.8;

    /// <summary>Under a time limit, this is left for each demand to be coloured.</summary>
    private static readonly TimeSpan ColouringTime = TimeSpan.FromMicroseconds(15);

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion];

    public Solution Solve(Problem problem, SearchControl control) => problem.IsLive
        ? new Solution(new RoutingSearch(problem, problem.Options.Objective).Run(control).CircuitsOf(problem), [])
        : PlanOffline(problem, control);

    private static Solution PlanOffline(Problem problem, SearchControl control)
    {
        var search = RoutingSearch.For(problem, control.Phase(ListingShare));
        if (RoutingSolver.IfSmall(problem, SolverWork) is not { } solver)
            return Search(search, control);

        var best = Search(search with { FillsTime = false }, control.Part(FirstSearchShare));
        if (problem.IsSolvedBy(best) || control.ShouldStop)
            return best;

        best = Solve(solver, best, control.Part(SolverShare));
        if (problem.IsSolvedBy(best) || control.ShouldStop || !control.IsTimed)
            return best;

        if (best.Rejections.Count == 0)
        {
            var routing = problem.RoutingOf(best).OfType<RouteOption>();
            search = search with { Start = [.. routing], Bound = (long?)best.Bound };
        }
        return problem.Better(best, Search(search, control));
    }

    /// <summary>The plan stays as it is, unless the solver finds a better one.</summary>
    private static Solution Solve(RoutingSolver solver, Solution start, SearchControl control)
    {
        if (!CpSat.IsAvailable)
            return start;

        var problem = solver.Problem;
        var known = (long)(start.Bound ?? 0);
        var solved = solver.Improve(start, start.Rejections.Count == 0 ? known : 0, control);
        if (problem.ScoreOf(solved).Beats(problem.ScoreOf(start)))
            return ShortRoutes.Of(problem, solved, control);
        return start with { Bound = Math.Max(known, solved.Bound ?? 0) };
    }

    private static Solution Search(RoutingSearch search, SearchControl control)
    {
        var problem = search.Problem;
        var routing = (search with { Shortens = true }).Run(control.Part(RoutingShare(search, control)));
        if (routing.IsUnsearched)
            return QuickPlan.Of(problem);

        var solution = Colouring.Of(problem, routing.Chosen, control.Phase(ColouringShare));
        if (routing.HasNoNeedlessDetour && problem.RoutingOf(solution).SequenceEqual(routing.Chosen))
            return solution with { Bound = routing.Bound };

        if (solution.Rejections.Count > 0)
            solution = CarryMore(problem, solution, control);
        solution = ShortRoutes.Of(problem, solution, control);
        if (solution.Rejections.Count == 0)
            return solution with { Bound = routing.Bound };
        return solution with { Bound = RoutingSearch.For(problem.CarriedBy(solution), control).FindBound(control) };
    }

    private static double RoutingShare(RoutingSearch search, SearchControl control)
    {
        if (control.Remaining is not { } time)
            return 1;
        if (IsTight(search, control.Phase(TrialShare)))
            return TightShare;

        // Where fibres may be nearly full, routes are shortened only after they are coloured, which takes longer.
        var perDemand = search.Problem.IsRoomy ? ColouringTime : ColouringTime + ShortRoutes.TimePerDemand;
        return Math.Max(LeastRoomyShare, 1 - perDemand * (search.Problem.Demands.Count + 1) / time);
    }

    /// <summary>
    /// Whether a quick plan runs short of capacity, so that time must be left to find room for everything.
    /// </summary>
    private static bool IsTight(RoutingSearch search, SearchControl control)
    {
        var problem = search.Problem;
        if (!problem.Network.IsLimited)
            return false;

        var quick = (search with { Effort = TrialEffort, FillsTime = false, Bound = 0 }).Run(control);
        if (control.IsOverdue || quick.Score.Overflow > 0)
            return true;
        return problem.Options.Conversion == Conversion.None && !Colouring.Greedy(problem, quick.Chosen).IsComplete;
    }

    private static Solution CarryMore(Problem problem, Solution solution, SearchControl control)
    {
        var bound = BlockingBound.Of(problem, control.Phase(BlockingBoundShare));
        var most = new BlockingSearch(problem, bound, effort: 1).Improve(solution, control.Phase(BlockingSearchShare));
        return ChannelTieBreak.Improve(problem, most, control.Phase(TieBreakShare));
    }
}
