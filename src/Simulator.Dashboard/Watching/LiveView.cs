namespace Simulator.Dashboard;

/// <summary>The daemon at one moment. It never changes, so a page that gets it again has nothing to draw.</summary>
internal sealed class LiveView(EngineState state, JournalSummary summary)
{
    /// <summary>The last answer of <see cref="SpansAt"/>, for which several panels ask.</summary>
    private Tuple<Instant, SpanLoad[]>? lastSpans;

    public EngineState State => state;

    public JournalSummary Journal => summary;

    public Network Network => state.Network;

    public Tally Tally => field ??= Tally.Of(state);

    /// <summary>The last instant for which anything is booked or scheduled.</summary>
    public Instant Horizon =>
        state.Conditions.Maintenance.Select(each => each.End).Append(state.TearDowns.Last ?? state.Now).Max();

    public Instant? LastChangeBefore(Instant instant) => Changes().Where(change => change < instant).Max();

    public Instant? FirstChangeAfter(Instant instant) => Changes().Where(change => change > instant).Min();

    /// <summary>What is held on each span, and its condition, now or at a later instant.</summary>
    public SpanLoad[] SpansAt(Instant instant)
    {
        if (lastSpans is var (asked, known) && asked == instant)
            return known;

        var conditions = ConditionsAt(instant);
        SpanLoad[] spans = [.. SpanLoad.LinksOf(Network).Select(LoadOf)];
        lastSpans = Tuple.Create(instant, spans);
        return spans;

        SpanLoad LoadOf(Link link) => new(link, Working(link), Working(link.Reverse), conditions[link.SpanNumber])
        {
            Spare = (state.Plan.SpareOn(link, instant), state.Plan.SpareOn(link.Reverse, instant)),
        };

        int Working(Link link) => state.Plan.WorkingLoadOn(link, instant);
    }

    public FibreTimeline TimelineOf(Link link, Window window) => FibreTimeline.Of(state, link, window);

    /// <summary>What is free on a span all through a window. The link is the one from <c>a</c> to <c>b</c>.</summary>
    public FreeOnSpan FreeOn(Link link, Window window)
    {
        if (OutagesOf(link.SpanNumber).FirstOrDefault(outage => outage.Window.Overlaps(window)) is not { } down)
            return new(window, FreeChannels.Of(state, link, window), FreeChannels.Of(state, link.Reverse, window));
        var none = new FreeChannels($"none: {down.Cause}", []);
        return new(window, none, none);
    }

    /// <summary>The failures and maintenance that take a span down, by their start.</summary>
    public IEnumerable<SpanOutage> OutagesOf(int spanNumber)
    {
        var failures =
            from failure in state.Conditions.Failures
            where failure.SpanNumbers(Network).Contains(spanNumber)
            select new SpanOutage(SpanCondition.Failed, $"{failure.Part.Name()} {failure.Id}", failure.Window);
        var maintenance =
            from work in state.Conditions.Maintenance
            where work.SpanNumbers(Network).Contains(spanNumber)
            orderby work.Start
            select new SpanOutage(SpanCondition.Maintenance, work.Id, work.Window);
        return failures.Concat(maintenance);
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

    /// <summary>Those of <see cref="Demands"/> that belong to a series. None if the id is not that of one.</summary>
    public IEnumerable<DemandLine> OccurrencesOf(string series) =>
        Demands().Where(line => line.Id.StartsWith(series, StringComparison.Ordinal) && line.Series == series);

    /// <summary>The bookings whose route, backup or claim crosses a span.</summary>
    public IEnumerable<DemandLine> DemandsOn(string span)
    {
        if (Network.SpanNumberOf(span) is not { } spanNumber)
            return [];
        return state.Bookings.Values
            .Where(booking => Crosses(booking.Circuit) || Crosses(booking.Claim?.Circuit))
            .Select(DemandLine.Of);

        bool Crosses(Circuit? circuit) =>
            circuit is not null && circuit.Ways.Any(way => way.Route.Crosses(spanNumber));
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
