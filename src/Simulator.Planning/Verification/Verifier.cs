using Simulator.Planning.Algorithms;
using Simulator.Planning.Problems.Switches;
using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>
/// Checks anyone's plan under the options that it states, with the plain twins of the searches' costs.
/// </summary>
internal static class Verifier
{
    /// <summary>Prices are sums of fractions, which another tool may add in another order.</summary>
    private const double RelativeTolerance = 1e-9;

    private const double BoundTolerance = 1e-6;

    /// <param name="network">For a daemon's plan, the one that the run began with.</param>
    /// <param name="demands">For a daemon's plan, an id may stand as often as it was submitted.</param>
    /// <param name="durations">By id, of the demands that ask for only a part of their window.</param>
    public static Verdict Check(
        Network network,
        IReadOnlyList<Demand> demands,
        Plan plan,
        IReadOnlyDictionary<string, TimeSpan>? durations = null)
    {
        var options = plan.Options;
        var history = new NetworkHistory(options.Apply(network).WithSwitches(plan.Switches), plan.NetworkChanges ?? []);
        network = history.Whole;
        var reading = new PlanReading(history, demands, durations, plan);
        var solution = reading.Solution.Held;
        var cost = CostOf(network, reading, options);
        var losses = Loss.OfAll(network, solution);

        var faults = new List<string>();
        if (PlanningOptionRules.Conflict(history.Eras[0].Network, options) is { } conflict)
            faults.Add(conflict);
        faults.AddRange(reading.Faults);
        faults.AddRange(SwitchRules.Faults(network, solution, options));
        foreach (var era in solution.ByEra(network))
        {
            faults.AddRange(Audit.Faults(era.Network, era.Held.Circuits, options));
            faults.AddRange(BandAudit.Faults(era.Network, era.Held, options));
        }

        // A daemon's routes may go round spans that were down, and be what was once a backup.
        if (!reading.IsLive)
        {
            faults.AddRange(SteeringAudit.Faults(network, solution.Circuits));
            faults.AddRange(new LongRoutes(network, solution.Circuits, options).Faults());
        }

        // The costs of a plan that could be read only in part are not the costs that it states.
        if (reading.Faults.Count == 0)
            faults.AddRange(Misstatements(plan, cost));

        faults.AddRange(BrokenProtection(losses));
        return new Verdict(reading.Solution, cost, [.. faults.Distinct()], reading.Notes, losses)
        {
            Network = network,
            MeasureStretch = () => Stretch.Of(reading.RoutesLit),
        };
    }

    /// <summary>The daemon counts as blocked only what lacked a route or capacity.</summary>
    private static Cost CostOf(Network network, PlanReading reading, PlanningOptions options)
    {
        var solution = reading.Solution.Held;
        if (reading.IsLive)
        {
            var blocking = solution.Rejections.Where(each => each.Refusal.Reason.IsBlocking);
            solution = solution with { Rejections = [.. blocking] };
        }
        return Costing.Of(network, solution, options);
    }

    private static IEnumerable<string> Misstatements(Plan plan, Cost cost)
    {
        foreach (var ((name, stated), (_, actual)) in plan.Cost.Figures.Zip(cost.Figures))
        {
            if (stated is null)
                continue;

            if (actual is null)
                yield return $"The plan states a cost in {name}, which has no meaning under its options.";
            else if (Math.Abs(stated.Value - actual.Value) > RelativeTolerance * actual)
                yield return Invariant($"The plan states {name} {stated}, and has {actual}.");
        }

        var objective = plan.Options.Objective;
        var value = cost.Of(objective);
        if (plan.Cost.Of(objective) is null)
            yield return $"The plan does not state its cost in {objective.Name()}, which is its objective.";
        if (plan.Bound > value + BoundTolerance)
            yield return Invariant($"The plan states a lower bound of {plan.Bound}, above its own cost of {value}.");
    }

    private static IEnumerable<string> BrokenProtection(IReadOnlyList<Loss> losses) =>
        from loss in losses
        from demand in loss.Demands
        where demand.IsProtected
        select $"Demand '{demand.Id}' is protected, and would be lost if {loss.Kind} '{loss.Failure}' failed.";
}
