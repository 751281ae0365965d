namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The highest of the bounds on one load model, each of which is found when a search has what it needs.
/// </summary>
/// <param name="effort">A factor on the work of each.</param>
internal sealed class RoutingBounds(Problem problem, LoadModel model, double effort)
{
    /// <summary>
    /// Under a time limit a bound may do this many times its usual work, since the clock will end it.
    /// </summary>
    private const double TimedEffort = 10;

    /// <summary>
    /// In runs read for a sweep. A larger model cannot afford the steps that take even prices to good ones.
    /// </summary>
    private const long LargeSweep = 200_000;

    /// <summary>The share of their usual steps that prices get before a search from which they will learn.</summary>
    private const double EarlyShare = 0.1;

    /// <summary>The share of the time that the prices get, where the working routes may need some too.</summary>
    private const double ProtectedShare = 0.7;

    public long Value { get; private set; } = problem.WidestClaim;

    /// <summary>Whether the prices are better learned from a search than found before it.</summary>
    public bool NeedsLearning => !model.Goal.IsCongestion && model.SweepWork > LargeSweep;

    private bool HasBackups => problem.Demands.Any(demand => demand.IsProtected);

    /// <summary>A bound that holds beyond the routes of any model.</summary>
    public static long OnAnyRoutes(Problem problem, LoadGoal goal, SearchControl control)
    {
        var effort = problem.Options.Effort * (control.IsTimed ? TimedEffort : 1);
        return Math.Max(CutBound.Of(problem, goal), PriceBound.OnAnyRoutes(problem, goal, effort, control));
    }

    /// <summary>From even prices, for any model.</summary>
    /// <param name="choices">Any plan.</param>
    public void RaiseByPrices(int[] choices, SearchControl control)
    {
        var pricing = HasBackups ? control.Phase(ProtectedShare) : control;
        Raise(PriceBound.Of(model, Sweeps(model, control), pricing));
        RaiseByWorkingRoutes(choices, control);
    }

    /// <summary>A first bound for a model that <see cref="NeedsLearning"/>.</summary>
    /// <inheritdoc cref="RaiseByPrices"/>
    public void RaiseBriefly(int[] choices, SearchControl control)
    {
        if (HasBackups)
            RaiseByWorkingRoutes(choices, control);
        else
            Raise(PriceBound.Of(model, Sweeps(model, control, EarlyShare), control));
    }

    /// <param name="choices">The plan of the search that they were learned from.</param>
    public void RaiseByLearning(LearnedPrices learned, int[] choices, SearchControl control)
    {
        // Even one step takes long on such a model, and a time limit that left so few sweeps has no room for it.
        if (control.ShouldStop || (control.IsTimed && learned.AreScant))
            return;

        var sweeps = Sweeps(model, control);
        if (learned.AreKnown)
            Raise(PriceBound.From(model, learned.Sums, choices, sweeps, control));
        else
            Raise(PriceBound.Of(model, sweeps, control));
    }

    /// <summary>Whether <see cref="RaiseByWholeDemands"/> is worth its time.</summary>
    public bool CanKeepDemandsWhole(SearchControl control) => WholeDemandBound.Suits(model, EffortUnder(control));

    /// <param name="choices">A good plan.</param>
    public void RaiseByWholeDemands(int[] choices, SearchControl control) =>
        Raise(WholeDemandBound.Of(problem, model, choices, EffortUnder(control), control));

    /// <summary>Backups only add to the cost, and the model without them is far smaller.</summary>
    private void RaiseByWorkingRoutes(int[] choices, SearchControl control)
    {
        if (!HasBackups)
            return;

        var mayGain = model.Goal.IsCongestion ? model.SweepWork > LargeSweep : Value < WorkingCostOf(choices);
        if (!mayGain)
            return;

        var working = control.Deadline.Try(() => WorkingModel(control.Deadline));
        if (working is not null)
            Raise(PriceBound.Of(working, Sweeps(working, control), control));
    }

    private long WorkingCostOf(int[] choices)
    {
        var loads = model.LoadsOf(choices);
        return problem.Network.Links.Sum(link => (long)model.HeightOf(RowLayout.WorkingPeak(link), loads));
    }

    private LoadModel WorkingModel(Deadline deadline)
    {
        var known = new Dictionary<ImmutableArray<RouteOption>, ImmutableArray<RouteOption>>();
        var options = new ImmutableArray<RouteOption>[model.Demands.Length];
        foreach (var demand in model.Demands)
        {
            var listed = demand.Candidates.Options;
            if (!known.ContainsKey(listed))
                known[listed] = [.. listed.Select(WithoutBackup).Distinct()];
            options[demand.Place] = known[listed];
        }

        var demands = problem.Demands.Select(demand => demand with { Protection = Protection.None });
        var unlimited = model.Goal with { Capacity = null };
        return LoadModelBuilder.Build(problem.With([.. demands]), options, unlimited, deadline: deadline);

        static RouteOption WithoutBackup(RouteOption option) => option with { Backup = null, BackupSegments = [] };
    }

    private double EffortUnder(SearchControl control) => control.IsTimed ? TimedEffort * effort : effort;

    private long Sweeps(LoadModel priced, SearchControl control, double share = 1) =>
        SweepBudget.Offline(priced, share * EffortUnder(control));

    private void Raise(long bound) => Value = Math.Max(Value, bound);
}
