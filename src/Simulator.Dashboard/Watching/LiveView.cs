namespace Simulator.Dashboard;

/// <summary>The daemon at one moment. It never changes, so a page that is shown the same view again has nothing to draw.</summary>
internal sealed class LiveView(EngineState state, JournalSummary summary)
{
    public EngineState State => state;

    public JournalSummary Journal => summary;

    public Network Network => state.Network;

    public Tally Tally => field ??= Tally.Of(state);

    /// <summary>The last instant for which anything is booked or scheduled.</summary>
    public Instant Horizon => state.Conditions.Maintenance.Select(each => each.End).Append(state.TearDowns.Last ?? state.Now).Max();

    /// <summary>Every instant at which the map changes, in no order.</summary>
    public IEnumerable<Instant> Turns =>
        state.Bookings.Values.SelectMany(booking => new[] { booking.Demand.Window.Start, booking.Demand.Window.End })
            .Concat(state.Conditions.Maintenance.SelectMany(each => new[] { each.Start, each.End }))
            .Concat(state.Conditions.Failures.Select(failure => failure.Until).OfType<Instant>());

    /// <summary>The working lightpaths on each span, and its condition, now or at a later instant.</summary>
    public SpanLoad[] SpansAt(Instant instant)
    {
        var conditions = new SpanCondition[Network.AllSpans.Length];
        foreach (var work in state.Conditions.Maintenance.Where(each => each.End > instant))
            Raise(work.SpanNumbers(Network), work.Start <= instant ? SpanCondition.Maintenance : SpanCondition.MaintenanceAhead);
        foreach (var failure in state.Conditions.Failures.Where(each => !(each.Until <= instant)))
            Raise(failure.SpanNumbers(Network), SpanCondition.Failed);
        return [.. SpanLoad.LinksOf(Network).Select(link => new SpanLoad(link, Load(link), Load(link.Reverse), conditions[link.SpanNumber]))];

        int Load(Link link) => state.Plan.WorkingLoadOn(link, instant);

        void Raise(IEnumerable<int> spanNumbers, SpanCondition condition)
        {
            foreach (var spanNumber in spanNumbers.Where(spanNumber => conditions[spanNumber] < condition))
                conditions[spanNumber] = condition;
        }
    }

    /// <summary>The unfinished bookings, and then the latest demands that are over or were rejected.</summary>
    public IEnumerable<DemandLine> Demands() => state.Bookings.Select(each => DemandLine.Of(each.Value)).Concat(
        from answer in summary.Answers
        where answer.Value.Seq <= state.Seq && !state.Bookings.ContainsKey(answer.Key)
        select answer.Value);
}
