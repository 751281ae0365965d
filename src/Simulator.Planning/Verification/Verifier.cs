using Simulator.Planning.Algorithms;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Switches;
using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>Checks anyone's plan under the options that it states, with the plain twins of the searches' costs.</summary>
internal static class Verifier
{
    public static Verdict Check(Network network, IReadOnlyList<Demand> demands, Plan plan)
    {
        var options = plan.Options;
        network = options.Apply(network).WithSwitches(plan.Switches);
        var reading = new PlanReading(network, demands, plan);
        var (solution, circuits) = (reading.Solution, reading.Solution.Circuits);
        var (cost, losses) = (Costing.Of(network, solution, options), Loss.OfAll(network, circuits));
        if (reading.IsLive)
        {
            var blocked = solution.Rejections.Where(each => each.Refusal.Reason.IsBlocking);
            cost = cost with { Blocked = blocked.Sum(each => (long)each.Demand.Lightpaths) };
        }

        // The costs of a plan that could be read only in part are not the costs that it states.
        string[] faults =
        [
            .. OptionRules.Conflict(network, options) is { } conflict ? [conflict] : Array.Empty<string>(),
            .. reading.Faults,
            .. SwitchRules.Faults(network, solution, options),
            .. Audit.Faults(network, circuits, options),
            .. BandAudit.Faults(network, solution, options),
            .. reading.IsLive ? [] : Detours(network, circuits, options),
            .. reading.Faults.Count > 0 ? [] : Misstatements(plan, cost),
            .. from loss in losses
               from demand in loss.Demands
               where demand.IsProtected
               select $"Demand '{demand.Id}' is protected, and would be lost if {loss.Kind} '{loss.Failure}' failed.",
        ];
        return new Verdict(solution, cost, faults, reading.Notes, losses);
    }

    /// <summary>
    /// Routes that are not among the K shortest. Any as short as the last of those will do, since tools break ties differently.
    /// A protected demand none of whose K routes has a backup may go further. So may a daemon's, round spans that were down.
    /// </summary>
    private static IEnumerable<string> Detours(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options)
    {
        if (options.Paths is null or PlanningOptions.AllPaths)
            yield break;
        var routes = new RouteFinder(network, options);
        foreach (var (demand, working, _) in circuits.Where(circuit => DemandRules.Refuse(network, circuit.Demand) is null))
        {
            if (routes.For(demand with { Protection = Protection.None }, Outages.None).Options is not [.., var last] listed
                || network.Km(working.Route) <= network.Km(last.Working) + 1e-6)
            {
                continue;
            }
            if (!demand.IsProtected || listed.Any(option => routes.BackupsFor(demand, option.Working, Outages.None).Any()))
                yield return $"Demand '{demand.Id}': its route is not among the {options.Paths} shortest.";
        }
    }

    private static IEnumerable<string> Misstatements(Plan plan, Cost cost)
    {
        foreach (var ((name, stated), (_, actual)) in plan.Cost.Figures.Zip(cost.Figures))
        {
            if (stated is not null && actual is null)
                yield return $"The plan states a cost in {name}, which has no meaning under its options.";
            else if (stated is { } figure && Math.Abs(figure - actual!.Value) > 1e-9 * actual)
                yield return Invariant($"The plan states {name} {stated}, and has {actual}.");
        }
        var objective = plan.Options.Objective;
        if (plan.Cost.Of(objective) is null)
            yield return $"The plan does not state its cost in {objective.Name()}, which is its objective.";
        if (plan.Bound > cost.Of(objective) + 1e-6)
            yield return Invariant($"The plan states a lower bound of {plan.Bound}, above its own cost of {cost.Of(objective)}.");
    }
}
