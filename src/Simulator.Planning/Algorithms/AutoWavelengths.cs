using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for the fewest wavelengths. It colours the shortest routes, and runs a
/// <see cref="WavelengthSearch"/> from there down to the bound of a relaxation to flows.
/// </summary>
internal sealed class AutoWavelengths : IAlgorithm
{
    // In the unit of WavelengthTable.Work, for each chain.
    private const long WorkPerDemand = 1_000_000;
    private const long MostWork = 1_000_000_000;
    private const long LiveWorkPerDemand = 10_000;

    // Each phase has this share of the time that is left when it starts.
    private const double ColouringShare = 0.2;
    private const double BlockingBoundShare = 0.1;
    private const double BlockingSearchShare = 0.8;
    private const double BoundShare = 0.2;
    private const double SearchShare = 0.98;

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Wavelengths];

    public Solution Solve(Problem problem, SearchControl control) => Search(problem, effort: 1, control);

    /// <param name="effort">A factor on the work budget, besides that of the options.</param>
    public static Solution Search(Problem problem, double effort, SearchControl control) => problem.IsLive
        ? Replan(problem, effort, control)
        : ShortRoutes.After(time => PlanOffline(problem, effort, time), problem, control);

    private static Solution Replan(Problem problem, double effort, SearchControl control)
    {
        var work = Math.Floor(effort * problem.Options.Effort * LiveWorkPerDemand * problem.Demands.Count);
        var bound = WavelengthBound.Evident(problem);
        var circuits = WavelengthSearch.Improve(problem, problem.Incumbent!, bound, new StopRule(control, work));
        return new Solution(circuits, []);
    }

    private static Solution PlanOffline(Problem problem, double effort, SearchControl control)
    {
        var start = FirstPlan(problem, effort, control);
        if (control.IsOverdue)
            return start;

        var carried = problem.CarriedBy(start);
        var bound = WavelengthBound.ByFlows(carried, control.Phase(BoundShare));

        var usualWork = Math.Min(MostWork, WorkPerDemand * problem.Demands.Count);
        var work = Math.Floor(effort * problem.Options.Effort * usualWork);
        var stop = StopRule.FillingTime(control.Part(SearchShare), work);
        var circuits = WavelengthSearch.Improve(carried, start.Circuits, bound, stop);
        return start with { Circuits = circuits, Bound = bound.Wavelengths };
    }

    /// <summary>A plan that carries all that it can, on any number of wavelengths.</summary>
    private static Solution FirstPlan(Problem problem, double effort, SearchControl control)
    {
        var start = Colouring.Of(problem, problem.ShortestOptions(), control.Phase(ColouringShare));
        if (start.Rejections.Count > 0)
        {
            var bound = BlockingBound.Of(problem, control.Phase(BlockingBoundShare));
            start = new BlockingSearch(problem, bound, effort).Improve(start, control.Phase(BlockingSearchShare));
        }

        // At a coarse switch a route's turns matter more than its length, and first fit can be the better start.
        return problem.Network.HasCoarseSwitches && !control.ShouldStop
            ? problem.Better(start, control.Deadline.Try(() => new FirstFit().Solve(problem, control)))
            : start;
    }
}
