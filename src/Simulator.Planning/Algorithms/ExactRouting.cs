using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>exact</c> for channels, congestion and blocked. It first solves for loads alone, which is a relaxation where there is no conversion.
/// Only if those routes cannot be coloured does it solve again, with a variable for each wavelength.
/// </summary>
internal sealed class ExactRouting : IAlgorithm
{
    /// <summary>In the solver's units, each very roughly a second.</summary>
    private const double SolverWork = 30, LiveSolverWork = 0.02;

    private const int MostLiveDemands = 100;

    private static readonly Setting WarmStart =
        new("warm-start", 0.2, 0, 100,
            "The effort of the search that gives the solver its first plan. With 0 it gets the shortest routes.");

    public string Name => "exact";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Channels, Objective.Congestion, Objective.Blocked];

    public IReadOnlyList<Setting> Settings { get; } = [WarmStart];

    /// <summary>The program lists routes, so its proof is for those alone, and the plan must say so.</summary>
    public PlanningOptions Prepare(PlanningOptions options) =>
        options.Paths == PlanningOptions.AllPaths ? options with { Paths = options.ListedPaths } : options;

    public Solution Solve(Problem problem, SearchControl control)
    {
        if (problem.Incumbent is not null)
            return Replan(problem, control);

        RoutingProgram.Model(problem, mayReject: false); // Too much is refused before any search.
        var (objective, effort) = (problem.Options.Objective, WarmStart.In(problem.Options));
        var search = new RouteSearch(problem, objective) { Effort = effort, FillsTime = false };
        var routing = effort > 0 ? search.Run(control.Phase(0.15)) : new RoutingResult(problem.ShortestOptions(), default, 0);
        var start = Colouring.Of(problem, routing.Chosen, control.Phase(0.15));
        var (best, bound, price) = problem.ScoreOf(start) is { Blocked: 0 } standing && standing.Cost <= routing.Bound
            ? (start, routing.Bound, long.MaxValue)
            : Improve(problem, start, routing.Bound, control);

        // What is left of the bound after the price of the rejections holds for every plan that rejects as much.
        return best with
        {
            Bound = objective == Objective.Blocked ? bound / price
                : best.Rejections.Count == 0 ? Math.Max(bound, routing.Bound)
                : Math.Max(bound - price * best.Blocked, AutoRouting.BoundOf(problem, best, control)),
        };
    }

    private static (Solution Best, long Bound, long RejectionPrice) Improve(
        Problem problem, Solution start, long known, SearchControl control)
    {
        var (program, work) = (new RoutingProgram(problem, start), problem.Options.Effort * SolverWork);
        var mayNeedWavelengths = problem.Options.Conversion == Conversion.None && problem.Network.WidestCapacity > 0;
        var (byLoad, bound) = program.Solve(work, control.Phase(mayNeedWavelengths ? 0.6 : 0.97), Report);
        var best = problem.Better(start, byLoad is null ? null : Colouring.Of(problem, byLoad, control.Phase(0.2)));
        if (byLoad is null || !problem.ScoreOf(byLoad).Beats(problem.ScoreOf(best)))
            return (best, bound, program.RejectionPrice);
        try
        {
            // If this program has another price, it rejects nothing, and its bound is then a plain cost.
            var (found, higher) = new RoutingProgram(problem, best, hasWavelengths: true).Solve(work, control.Phase(0.95), Report);
            return (problem.Better(best, found), Math.Max(bound, higher), program.RejectionPrice);
        }
        catch (PlanningException)
        {
            return (best, bound, program.RejectionPrice); // Too large with wavelengths: the plan stands, with the gap that is left.
        }

        void Report(long? value, long least)
        {
            if (problem.Options.Objective == Objective.Blocked)
                control.Report(value / program.RejectionPrice, least / program.RejectionPrice);
            else
                control.Report(value % program.RejectionPrice, start.Rejections.Count == 0 ? Math.Max(known, least) : null);
        }
    }

    /// <summary>The daemon must go on whatever the size, so there the search stands in for a program that would be too large.</summary>
    private static Solution Replan(Problem problem, SearchControl control)
    {
        var routing = new RouteSearch(problem, problem.Options.Objective).Run(control);
        var start = new Solution(routing.CircuitsOf(problem), []);
        if (problem.Demands.Count > MostLiveDemands || routing.Score.Cost <= problem.FixedCost)
            return start;
        try
        {
            var found = new RoutingProgram(problem, start).Solve(problem.Options.Effort * LiveSolverWork, control).Found;
            return found is not null && problem.ScoreOf(found).Beats(problem.ScoreOf(start)) ? found : start;
        }
        catch (PlanningException)
        {
            return start;
        }
    }
}
