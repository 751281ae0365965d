namespace Simulator.Dashboard;

/// <summary>The daemon at one moment. It never changes, so a page that gets it again has nothing to draw.</summary>
internal sealed class LiveView(EngineState state, JournalSummary summary)
{
    public EngineState State => state;

    public JournalSummary Journal => summary;

    public Network Network => state.Network;

    public Tally Tally => field ??= Tally.Of(state);

    /// <summary>The last instant for which anything is booked or scheduled.</summary>
    public Instant Horizon =>
        state.Conditions.Maintenance.Select(each => each.End).Append(state.TearDowns.Last ?? state.Now).Max();

    public Instant? LastChangeBefore(Instant instant) => Changes().Where(change => change < instant).Max();

    public Instant? FirstChangeAfter(Instant instant) => Changes().Where(change => change > instant).Min();

    /// <summary>The working lightpaths on each span, and its condition, now or at a later instant.</summary>
    public SpanLoad[] SpansAt(Instant instant)
    {
        var conditions = ConditionsAt(instant);
        return
        [
            .. from link in SpanLoad.LinksOf(Network)
               select new SpanLoad(link, Load(link), Load(link.Reverse), conditions[link.SpanNumber]),
        ];

        int Load(Link link) => state.Plan.WorkingLoadOn(link, instant);
    }

    /// <summary>The unfinished bookings, and then the latest demands that are over or were rejected.</summary>
    public IEnumerable<DemandLine> Demands()
    {
        var past =
            from answer in summary.Answers
            where answer.Value.Seq <= state.Seq && !state.Bookings.ContainsKey(answer.Key)
            select answer.Value;
        return state.Bookings.Values.Select(DemandLine.Of).Concat(past);
    }

    /// <summary>The bookings whose route or backup crosses a span.</summary>
    public IEnumerable<DemandLine> DemandsOn(string span)
    {
        if (Network.SpanNumberOf(span) is not { } spanNumber)
            return [];
        return state.Bookings.Values
            .Where(booking => Crosses(booking.Circuit?.Working) || Crosses(booking.Circuit?.Backup))
            .Select(DemandLine.Of);

        bool Crosses(Way? way) => way is not null && way.Route.Crosses(spanNumber);
    }

    /// <summary>Every instant at which the map changes, in no order. A failure with no end gives null.</summary>
    private IEnumerable<Instant?> Changes()
    {
        foreach (var booking in state.Bookings.Values)
        {
            yield return booking.Demand.Window.Start;
            yield return booking.Demand.Window.End;
        }
        foreach (var work in state.Conditions.Maintenance)
        {
            yield return work.Start;
            yield return work.End;
        }
        foreach (var failure in state.Conditions.Failures)
            yield return failure.Until;
    }

    /// <summary>The worst that holds for each span, by its number.</summary>
    private SpanCondition[] ConditionsAt(Instant instant)
    {
        var conditions = new SpanCondition[Network.AllSpans.Length];
        foreach (var work in state.Conditions.Maintenance.Where(each => each.End > instant))
        {
            var isUnderWay = work.Start <= instant;
            Raise(work.SpanNumbers(Network), isUnderWay ? SpanCondition.Maintenance : SpanCondition.MaintenanceAhead);
        }
        foreach (var failure in state.Conditions.Failures.Where(each => each.Until is null || each.Until > instant))
            Raise(failure.SpanNumbers(Network), SpanCondition.Failed);
        return conditions;

        void Raise(IEnumerable<int> spanNumbers, SpanCondition condition)
        {
            foreach (var spanNumber in spanNumbers)
            {
                if (conditions[spanNumber] < condition)
                    conditions[spanNumber] = condition;
            }
        }
    }
}
