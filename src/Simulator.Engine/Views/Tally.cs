namespace Simulator.Engine;

/// <summary>The figures of a state, for <c>metrics.cost</c>, summaries and gauges.</summary>
/// <param name="Baseline">The objective, had every booking taken its shortest route.</param>
/// <param name="Ledger">With the circuits that are lit and the interruptions that last counted up to now.</param>
internal sealed record Tally(Objective Objective, Cost Cost, double Baseline, Ledger Ledger)
{
    /// <summary>Finer than this, a share of hours has only rounding.</summary>
    private const int ShareDecimals = 9;

    public int Bookings { get; private init; }

    public int Lit { get; private init; }

    public int Interrupted { get; private init; }

    public int Unprotected { get; private init; }

    public int Waiting { get; private init; }

    /// <inheritdoc cref="ShortestRouteCost" path="/param"/>
    public bool IsBaselineUnattainable { get; private init; }

    /// <summary>When the period began that the cost is for. Null where it covers all time.</summary>
    public Instant? PeriodStart { get; private init; }

    public ShortestRouteCost OnShortestRoutes => new(Baseline, IsBaselineUnattainable);

    public double LightpathHoursLost => Ledger.LightpathHoursLost;

    /// <summary>
    /// For each protection class that has had any, the share of the lightpath-hours due that were lit.
    /// </summary>
    public IEnumerable<(Protection Class, double Share)> Availability =>
        from kind in Enum.GetValues<Protection>()
        let service = Ledger.Service[(int)kind]
        where service.Lit + service.Lost > 0
        select (kind, Math.Round(service.Lit / (service.Lit + service.Lost), ShareDecimals));

    public static Tally Of(EngineState state)
    {
        var objective = state.Options.Objective;
        var cost = state.Plan.Cost with { Blocked = state.Blocked };
        var baseline = state.Baseline.Value(state.BlockedOnShortestRoutes);
        return new Tally(objective, cost, baseline, state.LedgerToNow())
        {
            IsBaselineUnattainable = baseline < cost.Of(objective) && !state.Baseline.FitsIn(state.Network),
            PeriodStart = state.Period?.Start,
            Bookings = state.Bookings.Count,
            Lit = state.Lit.Count,
            Interrupted = state.Interrupted.Count,
            Unprotected = state.Unprotected,
            Waiting = state.Waiting.Count,
        };
    }

    /// <summary>
    /// The figures of a run that has ended. With cost periods the last state costs nothing, so the dearest period
    /// stands for the run, while what was blocked adds up over them all.
    /// </summary>
    public static Tally OfRun(EngineState end, EndedPeriods periods)
    {
        var tally = Of(end);
        if (periods.Dearest is not var (figures, isBaselineUnattainable))
            return tally;

        var isBlocked = tally.Objective == Objective.Blocked;
        return tally with
        {
            Cost = figures.Cost with { Blocked = end.Ledger.Blocked },
            Baseline = isBlocked ? end.Ledger.Blocked + end.Baseline.Blocked : figures.Baseline,
            IsBaselineUnattainable = !isBlocked && isBaselineUnattainable,
            PeriodStart = isBlocked ? null : figures.Start,
        };
    }

    public CostMeasured ToEvent()
    {
        var shares = Availability.ToDictionary(each => each.Class.Name(), each => each.Share);
        return new(Cost, Baseline, Lit, Ledger.Accepted, Ledger.Rejected, Interrupted, LightpathHoursLost, shares);
    }
}
