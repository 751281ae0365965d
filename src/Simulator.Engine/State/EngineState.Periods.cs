namespace Simulator.Engine;

// Cost periods follow from the clock and the options, and from no fact. So a journal that was written under other
// periods, or none, gives the running period's true figures too.
internal sealed partial record EngineState
{
    /// <summary>Null where the cost never starts afresh.</summary>
    public CostPeriod? Period { get; init; }

    /// <summary>The end of the running period, if anything is lit in it, so that its figures are due then.</summary>
    public Instant? PeriodDue => Period is { } period && (period.WasLit || Lit.Count > 0) ? period.End : null;

    /// <summary>The lightpaths that have been blocked since the cost last started afresh.</summary>
    public long Blocked => Ledger.Blocked - (Period?.Before.Blocked ?? 0);

    /// <summary>The same, had every booking taken its shortest route.</summary>
    public long BlockedOnShortestRoutes => Blocked + Baseline.Blocked - (Period?.BaselineBlockedBefore ?? 0);

    /// <summary>
    /// The state as the running period ends, with all of it paid for. Nothing may be due before then.
    /// </summary>
    public EngineState AtEndOfPeriod() => WithLightPaidFor().WithPastPaidAt(Period!.End);

    /// <summary>The ledger, with the circuits that are lit and the interruptions that last counted up to now.</summary>
    public Ledger LedgerToNow()
    {
        var started = Running;
        foreach (var id in CountedLater.After(Now))
            started = started.Update(Bookings[id], after: null);
        return started.AddedTo(Ledger, Now);
    }

    private EngineState MoveClock(Instant to)
    {
        if (Period is null || to <= Now)
            return At(to);
        if (to < Period.End)
            return WithLightPaidFor().At(to);

        var next = Periods.Around(to, Options.CostPeriod!.Value);
        return WithPastPaidAt(next.Start).Beginning(next).MoveClock(to);
    }

    private EngineState At(Instant now) => this with { Now = now, Plan = Plan.At(now) };

    /// <summary>Starts the cost afresh.</summary>
    private EngineState Beginning(Window period) => this with
    {
        Plan = Plan.PricedFrom(period.Start),
        Baseline = Baseline.PricedFrom(period.Start),
        Period = new CostPeriod(period.Start, period.End, LedgerToNow(), Baseline.Blocked),
    };

    /// <summary>A period pays for the circuits that it inherits, once they have outlasted its first instant.</summary>
    private EngineState WithLightPaidFor()
    {
        if (Now != Period!.Start || Lit.Count == 0)
            return this;

        var paid = Lit.All.Aggregate(Plan, (plan, id) => plan.PayFor(Bookings[id].Circuit!, Now));
        return this with { Plan = paid, Period = Period with { WasLit = true } };
    }

    /// <summary>Moves the clock, and cuts the baseline's shadows there, so that all before it is paid for.</summary>
    private EngineState WithPastPaidAt(Instant instant)
    {
        var state = At(instant);
        foreach (var id in Lit.All)
            state = state.Reshadow(Bookings[id], Bookings[id]);
        return state.ForgetShadows();
    }
}
