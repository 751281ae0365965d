using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>
/// Anneals on which demands to carry, and on their routes, so that the loads fit. It knows nothing of wavelengths.
/// </summary>
internal static class BlockingAnnealing
{
    /// <summary>
    /// Circuits without wavelengths that fit the capacities together, and block no more than those of the start.
    /// </summary>
    /// <param name="start">Its circuits have no wavelengths, and fit together.</param>
    /// <param name="bound">No plan blocks fewer lightpaths, so the search stops there.</param>
    /// <param name="effort">A factor on the work budget.</param>
    public static Solution Of(Problem problem, Solution start, long bound, double effort, SearchControl control)
    {
        var own = problem.RoutingOf(start);
        var goal = LoadGoal.Channels with { Capacity = problem.Network.Usable, MayReject = true };
        var deadline = control.Deadline;
        var model = deadline.Try(
            () => LoadModelBuilder.Build(problem, problem.OptionsIncluding(own), goal, deadline: deadline));
        if (model is not { IsComplete: true })
            return start;

        // The annealing's costs are channels, which are of no interest to whoever watches.
        var sweeps = SweepBudget.Offline(model, problem.Options.Effort * effort);
        var stop = StopRule.FillingTime(control.Phase(1), sweeps) with { Bound = Score.OfBlocked(bound) };
        var chains = Chains.For(problem.Options, control);
        var annealing = new RouteAnnealing(model, RoutingSchedules.WithRejection(model), chains, problem.Seed);
        return model.SolutionOf(problem, annealing.From(model.Encode(own), stop).Plan);
    }
}
