using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for <c>ports</c>: an integer program that proves or improves the plan of a short search.
/// </summary>
internal sealed class ExactGrooming : IAlgorithm
{
    // In the solver's units, each very roughly a second.
    private const double SolverWork = 30;
    private const double LiveSolverWork = 0.02;

    private const int MostLiveDemands = 12;

    // The share of the time then left for the search, for a try at carrying what it rejected, and for the solver.
    private const double SearchShare = 0.15;
    private const double CarryAllShare = 0.5;
    private const double SolverShare = 0.95;

    private static readonly Setting WarmStart = new(
        "warm-start", Default: 0.2, Least: 0, Most: 100,
        "The effort of the search whose plan the solver has to beat.");

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Ports];

    public IReadOnlyList<Setting> Settings { get; } = [WarmStart];

    public PlanningOptions Prepare(PlanningOptions options) => options with { Paths = options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.IsLive)
            return Replan(problem, control);

        var search = new GroomingSearch(problem) { Effort = WarmStart.In(problem.Options), FillsTime = false };
        var start = AutoGrooming.PlanWith(search, control.Phase(SearchShare));
        if (start.Rejections.Count == 0)
            return Improve(problem, start, control) ?? start;
        if (Improve(problem, start, control.Phase(CarryAllShare)) is { } whole)
            return whole;

        // What is rejected is then the search's choice. The program proves the cost of the rest.
        var rest = Improve(problem.CarriedBy(start), start with { Rejections = [] }, control);
        return rest is null ? start : rest with { Rejections = start.Rejections };
    }

    /// <summary>
    /// A plan that carries every demand and is no worse than a start, with its bound. Null if none is found.
    /// </summary>
    private static Solution? Improve(Problem problem, Solution start, SearchControl control)
    {
        if (problem.Demands.Count == 0 || problem.IsSolvedBy(start) || control.IsOverdue)
            return start;

        var solving = control.Part(SolverShare);
        var (found, bound) = new GroomingProgram(problem, start).Solve(problem.Options.Effort * SolverWork, solving);
        var best = found is null ? start : problem.Better(start, GroupFitting.Of(problem, found, control));
        if (best.Rejections.Count > 0)
            return null;

        var highest = Math.Max(bound, start.Bound ?? 0);
        return best with { Bound = Math.Min(highest, problem.ScoreOf(best).Cost) };
    }

    /// <summary>
    /// The daemon must go on whatever the size, so there the search stands in for too large a program.
    /// </summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var start = new Solution(new GroomingSearch(problem).Run(control), []);
        if (problem.Demands.Count > MostLiveDemands)
            return start;
        try
        {
            var work = problem.Options.Effort * LiveSolverWork;
            var (found, _) = new GroomingProgram(problem, start).Solve(work, control);
            return found is null ? start : problem.Better(start, new Solution(found, []));
        }
        catch (PlanningException)
        {
            return start;
        }
    }
}
