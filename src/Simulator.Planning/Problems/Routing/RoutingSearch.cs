using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Chooses an option for every demand, by loads alone: it knows nothing of wavelengths, and rejects nothing.
/// </summary>
/// <param name="Objective">Congestion, or else channels.</param>
internal sealed record RoutingSearch(Problem Problem, Objective Objective)
{
    private const double RoomyShare = ProblemExtensions.RoomyShare;

    // The share of the time then left that each bound may take.
    private const double PriceShare = 0.08;
    private const double EarlyPriceShare = 0.1;
    private const double AnyRouteShare = 0.5;
    private const double WholeDemandShare = 0.3;
    private const double LearnedPriceShare = 0.15;

    /// <summary>The share of the work, and of the time, for a search that may spare a dearer bound.</summary>
    private const double TrialShare = 0.03;

    // Where all routes are allowed, this many are listed. A protected demand has as many backups for each.
    private const int ManyPaths = 12;
    private const int ManyProtectedPaths = 6;

    /// <summary>For each of the problem's demands. By default its own, and that of its incumbent circuit.</summary>
    public IReadOnlyList<ImmutableArray<RouteOption>>? Options { get; init; }

    /// <summary>
    /// For each of the problem's demands. The result is no worse. By default the incumbent, or the shortest.
    /// </summary>
    public IReadOnlyList<RouteOption>? Start { get; init; } = Problem.Incumbent?.Select(RouteOption.Of).ToArray();

    /// <summary>What each link's load should keep within, before all else.</summary>
    public Func<Link, int> Capacity { get; init; } = Problem.Network.Usable;

    /// <summary>A factor on the work budget, for a caller to whom this search is only one step.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Whether to search until a time limit. Otherwise the limit can only cut the work budget short.</summary>
    public bool FillsTime { get; init; } = true;

    /// <summary>
    /// Whether to take needless detours out of the result. That is done only where the links are roomy.
    /// </summary>
    public bool Shortens { get; init; }

    /// <summary>A bound that the caller has already. By default one is computed, except in the daemon.</summary>
    public long? Bound { get; init; } = Problem.IsLive ? 0 : null;

    /// <summary>
    /// Whether the bound is for the user. Otherwise it only ends the search early, and the quickest will do.
    /// </summary>
    public bool Proves { get; init; }

    private LoadGoal Goal => LoadGoal.For(Objective);

    /// <summary>
    /// The search for a problem's own objective, with a bound that holds for all the routes that it allows.
    /// </summary>
    /// <param name="control">Where all routes are allowed, it cuts their listing and the bound short.</param>
    public static RoutingSearch For(Problem problem, SearchControl? control = null)
    {
        var search = new RoutingSearch(problem, problem.Options.Objective) { Proves = true };
        if (problem.Options.AllowedPaths != PlanningOptions.AllPaths)
            return search;

        control ??= new SearchControl();
        ImmutableArray<RouteOption>[] options = [.. problem.Demands.Select(Many)];
        var bound = RoutingBounds.OnAnyRoutes(problem, search.Goal, control.Phase(AnyRouteShare));
        return search with { Options = options, Bound = bound };

        ImmutableArray<RouteOption> Many(Demand demand) => control.ShouldStop
            ? problem.OptionsOf(demand)
            : problem.MoreOptionsOf(demand, demand.IsProtected ? ManyProtectedPaths : ManyPaths);
    }

    /// <summary>If the deadline passes while its model is being built, the result is its start.</summary>
    public RoutingResult Run(SearchControl control) =>
        control.Deadline.Try(() => Search(control)) ?? Unsearched(Start);

    /// <summary>The bound alone, as far as it can be found without a search.</summary>
    public long FindBound(SearchControl control) =>
        Bound ?? control.Deadline.Try(() => BoundAlone(control), otherwise: 0);

    private RoutingResult Unsearched(IReadOnlyList<RouteOption>? start) =>
        new([.. start ?? Problem.ShortestOptions()], Score.Worst, Bound ?? 0) { IsUnsearched = start is null };

    private LoadModel ModelOf(IReadOnlyList<ImmutableArray<RouteOption>> options, LoadGoal goal, Deadline deadline) =>
        LoadModelBuilder.Build(Problem, options, goal, deadline: deadline);

    private RoutingResult Search(SearchControl control)
    {
        var options = Options ?? Problem.AllOptions();
        var start = Start;
        if (Goal.IsCongestion || !Problem.Demands.Any(demand => demand.IsProtected))
            return WithinCapacity();

        // With backups, limits need rows of their own for every failure. That is worth avoiding where they do not bind.
        var unlimited = ModelOf(options, Goal, control.Deadline);
        if (HasRoom(unlimited, start, RoomyShare))
        {
            var routing = SearchOn(unlimited, start, control);
            if (HasRoom(unlimited, routing.Chosen, share: 1))
                return routing;
            start ??= routing.Chosen;
        }

        return control.Deadline.Try(WithinCapacity) ?? Unsearched(start);

        RoutingResult WithinCapacity()
        {
            var limited = ModelOf(options, Goal with { Capacity = Capacity }, control.Deadline);
            return SearchOn(limited, start, control);
        }
    }

    private long BoundAlone(SearchControl control)
    {
        var model = ModelOf(Options ?? Problem.AllOptions(), Goal, control.Deadline);
        var choices = model.Encode(Start);
        var bounds = new RoutingBounds(Problem, model, Problem.Options.Effort * Effort);
        var keepsWhole = bounds.CanKeepDemandsWhole(control);
        bounds.RaiseByPrices(choices, control.Phase(keepsWhole ? PriceShare : 1));
        if (keepsWhole && bounds.Value < model.ScoreOf(choices).Cost)
            bounds.RaiseByWholeDemands(choices, control);
        return bounds.Value;
    }

    private RoutingResult SearchOn(LoadModel model, IReadOnlyList<RouteOption>? start, SearchControl control)
    {
        var choices = model.Encode(start);
        var (best, bound) = Bound is { } known
            ? (Anneal(model, choices, known, control), known)
            : AnnealAndBound(model, choices, control);

        var found = new RoutingResult(model.Decode(best.Plan), best.Score, bound);
        var mayShorten = Shortens && model.IsComplete && !control.IsOverdue;
        return mayShorten ? Shortened(found, model, best.Plan, control.Deadline) : found;
    }

    private (Outcome<int[]> Best, long Bound) AnnealAndBound(LoadModel model, int[] start, SearchControl control)
    {
        var bounds = new RoutingBounds(Problem, model, Problem.Options.Effort * Effort);
        var learned = Proves && bounds.NeedsLearning ? new LearnedPrices(model) : null;
        if (learned is null)
            bounds.RaiseByPrices(start, control.Phase(PriceShare));
        else
            bounds.RaiseBriefly(start, control.Phase(EarlyPriceShare));

        if (Proves && bounds.CanKeepDemandsWhole(control))
        {
            var brief = this with { Effort = TrialShare * Effort, FillsTime = false };
            var trial = brief.Anneal(model, start, bounds.Value, control.Part(TrialShare));
            start = trial.Plan;
            if (!trial.Score.Meets(Score.OfCost(bounds.Value)))
                bounds.RaiseByWholeDemands(start, control.Phase(WholeDemandShare));
        }

        if (learned is null)
            return (Anneal(model, start, bounds.Value, control), bounds.Value);

        var best = Anneal(model, start, bounds.Value, control.Part(1 - LearnedPriceShare), learned);
        if (!best.Score.Meets(Score.OfCost(bounds.Value)))
            bounds.RaiseByLearning(learned, best.Plan, control);
        return (best, bounds.Value);
    }

    private Outcome<int[]> Anneal(
        LoadModel model,
        int[] start,
        long bound,
        SearchControl control,
        LearnedPrices? learned = null)
    {
        var effort = Problem.Options.Effort * Effort;
        var sweeps = Problem.IsLive ? SweepBudget.Live(effort) : SweepBudget.Offline(model, effort);
        var stop = FillsTime ? StopRule.FillingTime(control, sweeps) : new StopRule(control, sweeps);

        var schedule = Problem.IsLive ? RoutingSchedules.Live(model) : RoutingSchedules.Offline(model);
        var chains = Chains.For(Problem.Options, control);
        var annealing = new RouteAnnealing(model, schedule, chains, Problem.Seed)
        {
            StaysNear = Problem.IsLive,
            Learned = learned,
        };
        return annealing.From(start, stop with { Bound = Score.OfCost(bound) });
    }

    /// <summary>
    /// Shorter routes fill more of the time below each peak, which makes a nearly full link harder to colour.
    /// </summary>
    private RoutingResult Shortened(RoutingResult found, LoadModel model, int[] choices, Deadline deadline)
    {
        var shorter = LoadShortening.Of(model, Problem.Network, choices, deadline);
        var chosen = model.Decode(shorter);
        var score = model.ScoreOf(shorter);
        var isRoomy = Goal.IsCongestion
            ? Problem.Network.Links.All(link => score.Cost <= RoomyShare * Capacity(link))
            : HasRoom(model, chosen, RoomyShare);
        if (!isRoomy)
            return found;

        return new RoutingResult(chosen, score, found.Bound) { HasNoNeedlessDetour = !deadline.HasPassed };
    }

    /// <summary>Whether each link's working and spare channels together keep within a share of its capacity.</summary>
    private bool HasRoom(LoadModel channels, IReadOnlyList<RouteOption>? chosen, double share)
    {
        var loads = channels.LoadsOf(channels.Encode(chosen));
        return Problem.Network.Links.All(link => Capacity(link) == 0 || ChannelsOn(link) <= share * Capacity(link));

        int ChannelsOn(Link link) => HeightOf(RowLayout.WorkingPeak(link)) + HeightOf(RowLayout.SparePeak(link));

        int HeightOf(int peak) => channels.HeightOf(peak, loads);
    }
}
