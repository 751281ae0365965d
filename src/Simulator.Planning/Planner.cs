using Simulator.Planning.Algorithms;
using Simulator.Planning.Literature;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Planning;

/// <summary>Plans a known set of demands at once.</summary>
public static class Planner
{
    // What it takes to colour, check, price and write a plan: for each demand, and for each
    // hop of its route and backup.
    private static readonly TimeSpan FinishingTimePerDemand = TimeSpan.FromMicroseconds(20);
    private static readonly TimeSpan FinishingTimePerHop = TimeSpan.FromMicroseconds(3);

    /// <summary>
    /// The options as <see cref="Solve"/> will use them, with the algorithm's defaults filled in.
    /// These belong in the plan.
    /// </summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public static PlanningOptions Resolve(Network network, PlanningOptions options) =>
        PlanningOptionRules.Resolve(network, options, live: false).Options;

    /// <summary>
    /// Runs the algorithm that the options name, and checks its answer. Circuits and rejections are in the order of the
    /// demands.
    /// </summary>
    /// <exception cref="PlanningException">
    /// The options do not go together, or the algorithm cannot solve this.
    /// </exception>
    /// <exception cref="InvalidOperationException">The algorithm's answer breaks a rule.</exception>
    public static Solution Solve(
        Network network,
        IReadOnlyList<Demand> demands,
        PlanningOptions options,
        SearchControl? control = null)
    {
        var (algorithm, resolved) = PlanningOptionRules.Resolve(network, options, live: false);
        var places = PlacesOf(demands);
        var run = (control ?? new SearchControl()).ForRun(network, demands.Count, resolved);
        var (problem, settled) = Problem.Offline(network, demands, resolved, run);
        PlanningOptionRules.Check(problem.Network, [.. settled.CarriedDemands(), .. problem.Demands], resolved);

        var solution = CheckedRun.Solve(algorithm, problem, ForSearch(problem, settled, run));

        // Every plan blocks the demands that have no route, so they raise the bound on what is blocked.
        var surelyBlocked = resolved.Objective == Objective.Blocked ? settled.Blocked : 0;
        var circuits = solution.Circuits.Concat(settled.Circuits);
        var rejections = solution.Rejections.Concat(settled.Rejections);
        return solution with
        {
            Circuits = [.. circuits.OrderBy(circuit => places[circuit.Demand.Id])],
            Rejections = [.. rejections.OrderBy(rejection => places[rejection.Demand.Id])],
            Bound = problem.HasConfined ? null : solution.Bound + surelyBlocked,
            Hurried = settled.Hurried,
        };
    }

    /// <summary>As <see cref="Resolve"/>, for the daemon.</summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    internal static (IAlgorithm Algorithm, PlanningOptions Options) ResolveLive(
        Network network,
        PlanningOptions options) =>
        PlanningOptionRules.Resolve(network, options, live: true);

    /// <inheritdoc cref="PlanningOptionRules.Check"/>
    internal static void Check(Network network, IReadOnlyList<Demand> demands, PlanningOptions options) =>
        PlanningOptionRules.Check(network, demands, options);

    /// <inheritdoc cref="PlanningOptionRules.Conflict"/>
    internal static string? Conflict(Network network, PlanningOptions options) =>
        PlanningOptionRules.Conflict(network, options);

    /// <summary>
    /// Why a demand makes no sense in a network under the options, whatever its window. Null if it is sound.
    /// </summary>
    internal static Refusal? Refuse(Network network, Demand demand, PlanningOptions options) =>
        DemandRules.Refuse(network, demand) ?? GroomingRules.Refuse(network, demand, options);

    /// <summary>A lister of each demand's options in a sound network, which remembers its answers.</summary>
    internal static Func<Demand, ImmutableArray<RouteOption>> OptionsIn(Network network, PlanningOptions options) =>
        Surroundings.Empty(network, options).OptionsOf;

    /// <summary>One demand's options in a sound network, or why it has none.</summary>
    internal static Candidates CandidatesFor(Network network, Demand demand, PlanningOptions options) =>
        new RouteFinder(network, options).For(demand, Outages.None);

    /// <inheritdoc cref="SpareColouring.Of"/>
    internal static int SpareByColouring(Network network, Solution solution) =>
        SpareColouring.Of(network, solution.Circuits);

    /// <inheritdoc cref="ThesisCount.IsChosen"/>
    internal static bool CountsAsThesis(PlanningOptions options) => ThesisCount.IsChosen(options);

    /// <inheritdoc cref="ThesisCount.CostOf"/>
    internal static double? CountedCost(Network network, Solution solution, PlanningOptions options) =>
        ThesisCount.CostOf(options.Apply(network), solution.Circuits, options);

    /// <summary>Each node's ports by Kuri's count, and those of its own lightpaths among them.</summary>
    internal static (NodePorts Ports, int Clients)[] CountedPorts(
        Network network,
        Solution solution,
        PlanningOptions options)
    {
        var ports = ThesisPorts.Of(options.Apply(network), options, solution.Circuits);
        return [.. Enumerable.Range(0, network.Nodes.Length).Select(node => (ports.At(node), ports.ClientsAt(node)))];
    }

    /// <inheritdoc cref="Plugin.Load"/>
    internal static void LoadPlugin(string path) => Plugin.Load(path);

    /// <inheritdoc cref="ShortestRouteCost.Of"/>
    internal static ShortestRouteCost? CostOnShortestRoutes(Network network, Solution solution, Plan plan) =>
        ShortestRouteCost.Of(network, solution, plan.Cost.Of(plan.Options.Objective), plan.Options);

    /// <summary>
    /// What the demands of a plan with bands would cost with none. Null if it has none, or they would not fit.
    /// </summary>
    /// <param name="timeLimit">That of the search which made the plan. This takes a small share of it.</param>
    internal static double? CostWithoutBands(
        Network network,
        Solution solution,
        PlanningOptions options,
        TimeSpan? timeLimit)
    {
        var control = new SearchControl(timeLimit * AutoGrooming.ComparisonShare);
        return AutoGrooming.CostWithoutBands(network, solution, options, control);
    }

    private static SearchControl ForSearch(Problem problem, Solution settled, SearchControl run)
    {
        if (!run.IsTimed && !run.Stop.CanBeCanceled && settled.Hurried == 0)
            return run;

        var hops = problem.ShortestOptions().Sum(option => (long)option.Hops);
        var finishing = FinishingTimePerDemand * problem.Demands.Count + FinishingTimePerHop * hops;
        return run.Leaving(finishing, boundsHold: settled.Hurried == 0);
    }

    private static Dictionary<string, int> PlacesOf(IReadOnlyList<Demand> demands)
    {
        var places = new Dictionary<string, int>(demands.Count);
        foreach (var demand in demands)
        {
            if (!places.TryAdd(demand.Id, places.Count))
                throw new PlanningException($"Demand '{demand.Id}' stands twice.");
        }

        return places;
    }
}
