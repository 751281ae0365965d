using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>Chooses an option for every demand, by loads alone: it knows nothing of wavelengths, and rejects nothing.</summary>
/// <param name="Objective">Congestion, or else channels.</param>
internal sealed record RouteSearch(Problem Problem, Objective Objective)
{
    /// <summary>Links that start with less than this share of their capacity in use are taken to be roomy.</summary>
    private const double Roomy = 0.8;

    /// <summary>
    /// Each demand's options, in the order of the problem's demands. By default those of the problem, and the incumbent's.
    /// </summary>
    public IReadOnlyList<ImmutableArray<RouteOption>>? Options { get; init; }

    /// <summary>
    /// Where to start, in the order of the problem's demands. The result is no worse. By default the incumbent, or the shortest routes.
    /// </summary>
    public IReadOnlyList<RouteOption>? Start { get; init; } = Problem.Incumbent?.Select(RouteOption.Of).ToArray();

    /// <summary>What each link's load should keep within, before all else.</summary>
    public Func<Link, int> Capacity { get; init; } = Problem.Network.Capacity;

    /// <summary>A factor on the work budget, for a caller to whom this search is only one step.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Whether to search until a time limit. Otherwise the limit can only cut the work budget short.</summary>
    public bool FillsTime { get; init; } = true;

    /// <summary>A bound that the caller has already. By default one is computed, except in the daemon.</summary>
    public long? Bound { get; init; } = Problem.Incumbent is null ? null : 0;

    public RoutingResult Run(SearchControl control)
    {
        var options = Options ?? OptionsOf(Problem);
        var limited = new Goal(Objective, Capacity);
        if (Objective == Objective.Congestion || !Problem.Demands.Any(demand => demand.IsProtected))
            return Run(LoadModelling.Of(Problem, options, limited), Start, control);

        // With backups, limits need tracks of their own for every failure. That is worth avoiding where they do not bind.
        var free = LoadModelling.Of(Problem, options, new Goal(Objective));
        var start = Start;
        if (HasRoom(free, start, Roomy) && Run(free, start, control) is var routing)
        {
            if (HasRoom(free, routing.Chosen, 1))
                return routing;
            start ??= routing.Chosen;
        }
        return Run(LoadModelling.Of(Problem, options, limited), start, control);
    }

    public static ImmutableArray<RouteOption>[] OptionsOf(Problem problem) =>
    [
        .. problem.Demands.Select((demand, index) =>
            With(problem.OptionsOf(demand), problem.Incumbent is { } own ? RouteOption.Of(own[index]) : null)),
    ];

    /// <summary>Some options, and one more unless it is among them. Then they stay the same array, and so share a menu.</summary>
    public static ImmutableArray<RouteOption> With(ImmutableArray<RouteOption> listed, RouteOption? own) =>
        own is null || listed.Contains(own) ? listed : listed.Add(own);

    /// <summary>The bound alone, as <see cref="Run(SearchControl)"/> would find it.</summary>
    public long FindBound(SearchControl control) =>
        Bound ?? FindBound(LoadModelling.Of(Problem, Options ?? OptionsOf(Problem), new Goal(Objective)), control);

    private long FindBound(LoadModel model, SearchControl control)
    {
        var steps =
            Budget.BoundSteps(
                Budget.Offline(model, Problem.Options.Effort * (control.TimeLimit is null ? Effort : 10 * Effort)), Objective);
        return Math.Max(model.Items.Length == 0 ? 0 : model.LargestSize, PriceBound.Of(model, steps, control));
    }

    private RoutingResult Run(LoadModel model, IReadOnlyList<RouteOption>? start, SearchControl control)
    {
        var (options, isLive, isTimed) = (Problem.Options, Problem.Incumbent is not null, control.TimeLimit is not null);
        var (effort, schedule) = (options.Effort * Effort, Schedule.For(model));
        var bound = Bound ?? FindBound(model, control.Phase(0.08));
        var annealing = new SoftAnnealing(model, isLive ? schedule.Gentle(model.UsualSize) : schedule, control)
        {
            Seed = Problem.Seed,
            Chains = isTimed ? options.Threads : options.Chains,
            Threads = options.Threads,
            Sweeps = isTimed && FillsTime ? null : isLive ? Budget.Live(effort) : Budget.Offline(model, effort),
            Bound = Score.OfCost(bound),
            StaysNear = isLive,
        };
        var outcome = annealing.From(model.Encode(start));
        return new RoutingResult(model.Decode(outcome.Choices), outcome.Score, bound);
    }

    /// <summary>Whether each link's working and spare channels together keep within a share of its capacity.</summary>
    private bool HasRoom(LoadModel channels, IReadOnlyList<RouteOption>? chosen, double share)
    {
        var loads = channels.LoadsOf(channels.Encode(chosen));
        return Enumerable.Range(0, Problem.Network.LinkCount).All(link =>
            Capacity(new Link(link)) is var capacity && (capacity == 0 || PeakOf(2 * link) + PeakOf(2 * link + 1) <= share * capacity));

        int PeakOf(int gauge) => Highest.Of(loads.AsSpan(channels.CellsOf(gauge)));
    }
}

/// <param name="Chosen">An option for each of the problem's demands, in their order.</param>
/// <param name="Bound">No choice among the same options costs less.</param>
internal sealed record RoutingResult(RouteOption[] Chosen, Score Score, long Bound)
{
    /// <summary>Circuits without wavelengths.</summary>
    public Circuit[] CircuitsOf(Problem problem) => [.. problem.Demands.Select((demand, index) => Chosen[index].For(demand))];
}
