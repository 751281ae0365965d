using Simulator.Planning.Algorithms;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning;

/// <summary>Plans a known set of demands at once.</summary>
public static class Planner
{
    /// <summary>
    /// The options as <see cref="Solve"/> will use them, with the algorithm's defaults filled in. These belong in the plan.
    /// </summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public static PlanningOptions Resolve(Network network, PlanningOptions options) =>
        OptionRules.Resolve(network, options, live: false).Options;

    /// <summary>
    /// Runs the algorithm that the options name, and checks its answer. Circuits and rejections are in the order of the demands.
    /// </summary>
    /// <exception cref="PlanningException">The options do not go together, or the algorithm cannot solve this problem.</exception>
    /// <exception cref="InvalidOperationException">The algorithm's answer breaks a rule.</exception>
    public static Solution Solve(Network network, IReadOnlyList<Demand> demands, PlanningOptions options, SearchControl? control = null)
    {
        (var algorithm, options) = OptionRules.Resolve(network, options, live: false);
        var places = new Dictionary<string, int>(demands.Count);
        if (demands.FirstOrDefault(demand => !places.TryAdd(demand.Id, places.Count)) is { } twice)
            throw new PlanningException($"Demand '{twice.Id}' stands twice.");

        var (problem, unroutable) = Problem.Offline(network, demands, options);
        OptionRules.Check(problem.Network, problem.Demands, options);
        var solution = Checked(algorithm, problem, control ?? new SearchControl());

        var lost = unroutable.Sum(each => (long)each.Demand.Lightpaths);
        return solution with
        {
            Circuits = [.. solution.Circuits.OrderBy(circuit => places[circuit.Demand.Id])],
            Rejections = [.. solution.Rejections.Concat(unroutable).OrderBy(rejection => places[rejection.Demand.Id])],
            Bound = solution.Bound + (options.Objective == Objective.Blocked ? lost : 0),
        };
    }

    /// <summary>As <see cref="Resolve"/>, for the daemon.</summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    internal static (IAlgorithm Algorithm, PlanningOptions Options) ResolveLive(Network network, PlanningOptions options) =>
        OptionRules.Resolve(network, options, live: true);

    /// <exception cref="PlanningException">Some demand has terms that do not go with the options.</exception>
    internal static void Check(Network network, IReadOnlyList<Demand> demands, PlanningOptions options) =>
        OptionRules.Check(network, demands, options);

    /// <inheritdoc cref="OptionRules.Conflict"/>
    internal static string? Conflict(Network network, PlanningOptions options) => OptionRules.Conflict(network, options);

    /// <summary>Why a demand can never be carried in this network under the options, whatever its window. Null if it may.</summary>
    internal static Refusal? Refuse(Network network, Demand demand, PlanningOptions options) =>
        DemandRules.Refuse(network, demand) ?? GroomingRules.Refuse(network, demand, options);

    /// <inheritdoc cref="Plugin.Load"/>
    internal static void LoadPlugin(string path) => Plugin.Load(path);

    /// <inheritdoc cref="ShortestRouteCost.Of"/>
    internal static double? CostOnShortestRoutes(Network network, Solution solution, PlanningOptions options) =>
        ShortestRouteCost.Of(network, solution, options);

    /// <summary>What the demands of a plan with bands would cost with none. Null if it has none, or they would not fit.</summary>
    /// <param name="timeLimit">That of the search which made the plan. This takes a small share of it.</param>
    internal static double? CostWithoutBands(Network network, Solution solution, PlanningOptions options, TimeSpan? timeLimit) =>
        AutoGrooming.CostWithoutBands(network, solution, options, new SearchControl(timeLimit * AutoGrooming.ComparisonShare));

    /// <summary>An algorithm's answer, completed with wavelengths or band groups where it has none, and audited.</summary>
    internal static Solution Checked(IAlgorithm algorithm, Problem problem, SearchControl control)
    {
        var solution = DirectGroups.Complete(problem, Coloured(problem, algorithm.Solve(problem, control), control), control);
        var built = problem.Network.WithSwitches(solution.Switches);
        var faults = Audit.Faults(built, solution.Circuits, problem.Options).Concat(BandAudit.Faults(built, solution, problem.Options));
        if (Unanswered(problem, solution).Concat(faults).FirstOrDefault() is { } fault)
            throw new InvalidOperationException($"The algorithm '{algorithm.Name}' made a plan that cannot be built. {fault}");
        return solution;
    }

    private static Solution Coloured(Problem problem, Solution solution, SearchControl control)
    {
        if (solution.Switches is not null)
            return solution;
        if (problem.Options.Conversion == Conversion.Full || solution.Circuits.Any(circuit => !circuit.Working.Wavelengths.IsEmpty))
            return solution;
        var coloured = Colouring.Of(problem, solution, control);
        var boundHolds = coloured.Rejections.Count == solution.Rejections.Count || problem.Options.Objective == Objective.Blocked;
        return coloured with { Bound = boundHolds ? solution.Bound : null };
    }

    private static IEnumerable<string> Unanswered(Problem problem, Solution solution)
    {
        var answered = solution.Circuits.Select(circuit => circuit.Demand)
            .Concat(solution.Rejections.Select(rejection => rejection.Demand))
            .ToLookup(demand => demand.Id);
        var wrong = problem.Demands.Where(demand =>
            answered[demand.Id].Sum(part => part.Lightpaths) != demand.Lightpaths
                || answered[demand.Id].Any(part => part != demand with { Lightpaths = part.Lightpaths }));
        return wrong.Select(demand => $"Demand '{demand.Id}' is not answered once, on its own terms.")
            .Concat(answered.Count > problem.Demands.Count ? ["It answers demands that were not asked for."] : []);
    }
}
