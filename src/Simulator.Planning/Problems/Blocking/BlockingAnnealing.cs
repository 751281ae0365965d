using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>Anneals on which demands to carry, and on their routes, so that the loads fit. It knows nothing of wavelengths.</summary>
internal static class BlockingAnnealing
{
    /// <summary>Circuits without wavelengths that fit the capacities together, and block no more than those of the start.</summary>
    /// <param name="start">Its circuits have no wavelengths, and fit together.</param>
    /// <param name="bound">No plan blocks fewer lightpaths, so the search stops there.</param>
    /// <param name="effort">A factor on the work budget.</param>
    public static Solution Of(Problem problem, Solution start, long bound, double effort, SearchControl control)
    {
        var held = start.Circuits.ToDictionary(circuit => circuit.Demand.Id, RouteOption.Of);
        RouteOption?[] own = [.. problem.Demands.Select(demand => held.GetValueOrDefault(demand.Id))];
        ImmutableArray<RouteOption>[] options =
            [.. problem.Demands.Zip(own, (demand, option) => RouteSearch.With(problem.OptionsOf(demand), option))];
        var model = LoadModelling.Of(problem, options, new Goal(Objective.Channels, problem.Network.Capacity), mayReject: true);
        if (!model.IsComplete)
            return start;

        var isTimed = control.TimeLimit is not null;
        var annealing = new SoftAnnealing(model, Schedule.Packing(model), control.Phase(1))
        {
            Seed = problem.Seed,
            Chains = isTimed ? problem.Options.Threads : problem.Options.Chains,
            Threads = problem.Options.Threads,
            Sweeps = isTimed ? null : Budget.Offline(model, problem.Options.Effort * effort),
            Bound = Score.OfBlocked(bound),
        };
        var outcome = annealing.From(
            [.. model.Items.Select(item => own[item.Demand] is { } option ? item.Menu.Options.IndexOf(option) : item.Menu.Options.Length)]);

        var answers = model.Items.Zip(outcome.Choices).OrderBy(each => each.First.Demand)
            .Select(each => (Demand: problem.Demands[each.First.Demand], Option: each.First.Menu.Options.ElementAtOrDefault(each.Second)))
            .ToLookup(each => each.Option is not null);
        return new Solution(
            [.. answers[true].Select(each => each.Option!.For(each.Demand))],
            [.. answers[false].Select(each => Problem.NoCapacity(each.Demand))]);
    }
}
