using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for channels, congestion and blocked. It first solves for loads alone, which is a relaxation where there
/// is no conversion. Only if those routes cannot be coloured does it solve again, with a variable for each wavelength.
/// </summary>
internal sealed class ExactRouting : IAlgorithm
{
    // In the solver's units, each very roughly a second.
    private const double SolverWork = 30;
    private const double LiveSolverWork = 0.02;

    private const int MostLiveDemands = 100;

    private static readonly Setting WarmStart = new(
        "warm-start", Default: 0.2, Least: 0, Most: 100,
        "The effort of the search that gives the solver its first plan. With 0 it gets the shortest routes.");

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion, Objective.Blocked];

    public IReadOnlyList<Setting> Settings { get; } = [WarmStart];

    /// <summary>The program lists routes, so its proof is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) =>
        options.Paths == PlanningOptions.AllPaths ? options with { Paths = options.ListedPaths } : options;

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.IsLive)
            return Replan(problem, control);

        // Too much is refused before any search.
        RoutingProgram.CheckSize(problem);
        var routing = FirstRouting(problem, control.Phase(0.15));
        var start = Colouring.Of(problem, routing.Chosen, control.Phase(0.15));
        if (control.IsOverdue)
            return start;
        if (problem.ScoreOf(start).Meets(Score.OfCost(routing.Bound)))
            return start with { Bound = CountsBlocked(problem) ? 0 : routing.Bound };

        var program = new RoutingProgram(problem, start);
        var price = program.RejectionPrice;
        var (best, bound) = Improve(problem, program, start, Report, control);
        if (CountsBlocked(problem))
            return best with { Bound = bound / price };
        if (best.Rejections.Count == 0)
            return best with { Bound = Math.Max(bound, routing.Bound) };

        // What is left of the bound after the price of the rejections holds for every plan that rejects as much.
        var ofCarried = RoutingSearch.For(problem.CarriedBy(best)).FindBound(control);
        return best with { Bound = Math.Max(bound - price * best.Blocked, ofCarried) };

        void Report(long? value, long least)
        {
            if (CountsBlocked(problem))
                control.Report(value / price, least / price);
            else
                control.Report(value % price, start.Rejections.Count == 0 ? Math.Max(routing.Bound, least) : null);
        }
    }

    private static bool CountsBlocked(Problem problem) => problem.Options.Objective == Objective.Blocked;

    private static RoutingResult FirstRouting(Problem problem, SearchControl control)
    {
        var effort = WarmStart.In(problem.Options);
        if (effort == 0)
            return new RoutingResult(problem.ShortestOptions(), Score.Worst, Bound: 0);
        return new RoutingSearch(problem, problem.Options.Objective) { Effort = effort, FillsTime = false }.Run(control);
    }

    /// <summary>The bound is on the program's own objective, which has the price of the rejections in it.</summary>
    private static (Solution Best, long Bound) Improve(
        Problem problem,
        RoutingProgram forLoads,
        Solution start,
        Action<long?, long> watcher,
        SearchControl control)
    {
        var work = problem.Options.Effort * SolverWork;
        var mayNeedWavelengths = problem.Options.Conversion == Conversion.None && problem.Network.WidestCapacity > 0;
        var (byLoad, bound) = forLoads.Solve(work, control.Phase(mayNeedWavelengths ? 0.6 : 0.97), watcher);
        if (byLoad is null)
            return (start, bound);

        var best = problem.Better(start, Colouring.Of(problem, byLoad, control.Phase(0.2)));
        if (control.IsOverdue || !problem.ScoreOf(byLoad).Beats(problem.ScoreOf(best)))
            return (best, bound);
        try
        {
            // If this program has another price, it rejects nothing, and its bound is then a plain cost.
            var forWavelengths = new RoutingProgram(problem, best, hasWavelengths: true);
            var (found, higher) = forWavelengths.Solve(work, control.Phase(0.95), watcher);
            return (problem.Better(best, found), Math.Max(bound, higher));
        }
        catch (PlanningException)
        {
            // Too large with wavelengths: the plan stands, with the gap that is left.
            return (best, bound);
        }
    }

    /// <summary>The daemon must go on whatever the size, so there the search stands in for too large a program.</summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var routing = new RoutingSearch(problem, problem.Options.Objective).Run(control);
        var start = new Solution(routing.CircuitsOf(problem), []);
        if (problem.Demands.Count > MostLiveDemands || routing.Score.Cost <= problem.FixedCost)
            return start;
        try
        {
            var (found, _) = new RoutingProgram(problem, start).Solve(problem.Options.Effort * LiveSolverWork, control);
            return problem.Better(start, found);
        }
        catch (PlanningException)
        {
            return start;
        }
    }
}
