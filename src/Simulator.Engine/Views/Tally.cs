namespace Simulator.Engine;

/// <summary>The figures of a state, for <c>metrics.cost</c>, summaries and gauges.</summary>
/// <param name="Baseline">The objective, had every booking taken its shortest route.</param>
/// <param name="Ledger">With the circuits that are lit and the interruptions that last counted up to now.</param>
internal sealed record Tally(Objective Objective, Cost Cost, double Baseline, Ledger Ledger)
{
    public int Bookings { get; private init; }

    public int Lit { get; private init; }

    public int Interrupted { get; private init; }

    public int Unprotected { get; private init; }

    public int Waiting { get; private init; }

    public double LightpathHoursLost => Math.Round(Ledger.Service.Sum(service => service.Lost), 6);

    /// <summary>For each protection class that has had any, the share of the lightpath-hours due that were lit.</summary>
    public IEnumerable<(Protection Class, double Share)> Availability =>
        from kind in Enum.GetValues<Protection>()
        let service = Ledger.Service[(int)kind]
        where service.Lit + service.Lost > 0
        select (kind, Math.Round(service.Lit / (service.Lit + service.Lost), 9));

    public static Tally Of(EngineState state)
    {
        var ledger = state.Ledger;
        foreach (var booking in Members(state.Lit).Concat(Members(state.Interrupted)))
            ledger = ledger.Account(booking, state.Now);

        var cost = state.Plan.Cost with { Blocked = ledger.Blocked };
        return new Tally(state.Options.Objective, cost, state.Baseline.Value(ledger.Blocked), ledger)
        {
            Bookings = state.Bookings.Count,
            Lit = state.Lit.Count,
            Interrupted = state.Interrupted.Count,
            Unprotected = Members(state.AwaitingRestoration).Count(booking => booking is { IsUnprotected: true, Circuit: not null }),
            Waiting = state.Waiting.Count,
        };

        IEnumerable<Booking> Members(Agenda agenda) => agenda.All.Select(id => state.Bookings[id]);
    }

    public CostMeasured ToEvent()
    {
        var shares = Availability.ToDictionary(each => each.Class.Name(), each => each.Share);
        return new CostMeasured(Cost, Baseline, Lit, Ledger.Accepted, Ledger.Rejected, Interrupted, LightpathHoursLost, shares);
    }
}
