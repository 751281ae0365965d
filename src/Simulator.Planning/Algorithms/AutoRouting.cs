using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for channels and congestion: annealing on a soft maximum of the loads, and then wavelengths.
/// </summary>
internal sealed class AutoRouting : IAlgorithm
{
    // The share of a time limit that routing gets where capacity is short, and the least that it gets elsewhere.
    private const double TightShare = 0.4;
    private const double LeastRoomyShare = 0.5;

    private const double TrialEffort = 0.02;

    /// <summary>The share of a time limit that may go into listing more routes, where all are allowed.</summary>
    private const double ListingShare = 0.3;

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
        var routing = (search with { Shortens = true }).Run(control.Part(RoutingShare(search, control)));
        var solution = Colouring.Of(problem, routing.Chosen, control.Phase(0.3));
        if (routing.HasNoNeedlessDetour && Colouring.RoutingOf(problem, solution).SequenceEqual(routing.Chosen))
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
        if (IsTight(search, control.Phase(0.1)))
            return TightShare;

        // Where fibres may be nearly full, routes are shortened only after they are coloured, which takes longer.
        var perDemand = search.Problem.IsRoomy ? ColouringTime : ColouringTime + ShortRoutes.TimePerDemand;
        return Math.Max(LeastRoomyShare, 1 - perDemand * (search.Problem.Demands.Count + 1) / time);
    }

    /// <summary>Whether a quick plan runs short of capacity, so that time must be left to find room for everything.</summary>
    private static bool IsTight(RoutingSearch search, SearchControl control)
    {
        var problem = search.Problem;
        if (!problem.Network.IsLimited)
            return false;

        var quick = (search with { Effort = TrialEffort, FillsTime = false, Bound = 0 }).Run(control);
        return control.IsOverdue || quick.Score.Overflow > 0 || (problem.Options.Conversion == Conversion.None && !IsColourable());

        bool IsColourable() => Colouring.Greedy(problem, quick.Chosen).IsComplete;
    }

    private static Solution CarryMore(Problem problem, Solution solution, SearchControl control)
    {
        var bound = BlockingBound.Of(problem, control.Phase(0.15));
        var most = new BlockingSearch(problem, bound, 1).Improve(solution, control.Phase(0.7));
        return ChannelTieBreak.Improve(problem, most, control.Phase(0.8));
    }
}
