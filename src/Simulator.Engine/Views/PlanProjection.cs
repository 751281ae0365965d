namespace Simulator.Engine;

/// <summary>
/// The daemon's plan, folded from its events: the state forgets a demand when it ends, and a plan does not.
/// </summary>
internal sealed class PlanProjection
{
    private readonly Dictionary<string, Carried> carried = [];
    private readonly Dictionary<string, DemandRejected> rejected = [];
    private readonly List<NetworkChange> networkChanges = [];
    private readonly BandProjection bands = new();

    /// <summary>With one, the plan has only its demands, and the band groups that they ride.</summary>
    public string? Owner { get; init; }

    /// <summary>The <c>seq</c> of the last event taken in.</summary>
    public long Seq { get; private set; }

    private IEnumerable<BookingHistory> CarriedInOrder =>
        carried.Values.OrderBy(each => each.Seq).Select(each => each.History);

    private IEnumerable<DemandRejected> RejectedInOrder => rejected.Values.OrderBy(rejection => rejection.Seq);

    /// <summary>Whether events of a type matter here, so that a reader can skip the others unread.</summary>
    public static bool Needs(string type) =>
        type.StartsWith("demand.", StringComparison.Ordinal)
        || type.StartsWith("band.", StringComparison.Ordinal)
        || type is "span.added" or "span.changed" or "span.removed" or "node.added";

    public void Take(Event @event)
    {
        Seq = @event.Seq;
        switch (@event)
        {
            case DemandEvent another when Owner is not null && another.Owner != Owner:
                break;
            case DemandAccepted accepted:
                var wasRejected = rejected.Remove(accepted.Demand);
                var booked = BookingHistory.Of(accepted) with { IsChanged = wasRejected };
                carried[accepted.Demand] = new Carried(Seq, booked);
                break;
            case DemandChanged neverServed when neverServed.TearDown == neverServed.SetUp:
                Edit(neverServed.Demand, history => history.CancelledAt(neverServed.Time));
                break;
            case RoutingEvent routing:
                Edit(routing.Demand, history => history.After(routing));
                break;
            case DemandCancelled cancelled:
                Edit(cancelled.Demand, history => history.CancelledAt(cancelled.Time));
                break;
            case DemandInterrupted interrupted:
                Edit(interrupted.Demand, history => history.CutAt(interrupted.Time));
                break;
            case DemandUnprotected unprotected:
                Edit(unprotected.Demand, history => history.UnprotectedAt(unprotected.Time));
                break;
            case DemandRejected rejection:
                rejected[rejection.Demand] = rejection;
                break;
            case BandEvent band:
                bands.Take(band);
                break;
            case var _ when NetworkChangeIn(@event) is { } change:
                networkChanges.Add(change);
                break;
        }
    }

    /// <summary>Each demand's last route and its spells, with what those cost.</summary>
    /// <param name="first">The network that the run began with.</param>
    /// <param name="state">One that has seen the same events.</param>
    public Plan ToPlan(Network first, EngineState state)
    {
        var options = state.Plan.Bands is { } live ? state.Options with { BandSize = live.BandSize } : state.Options;
        if (state.Network.Drop == DropRule.Whole)
            options = options with { Drop = DropRule.Whole };

        var history = new NetworkHistory(options.Apply(first), networkChanges);
        var groups = GroupsIn(state);
        var held = new Solution(SpellsIn(history), [])
        {
            BandGroups = groups?.Select(history.Resolve).OfType<BandGroup>().ToArray(),
            History = history,
        };

        var blocked = rejected.Values.Sum(Ledger.BlockedBy);
        var cost = Costing.Of(history.Whole, held, options) with { Blocked = blocked };
        PlanCircuit[] circuits = [.. CarriedInOrder.Select(booking => booking.WithSignalIn(history).ToPlanCircuit())];
        PlanRejection[] rejections = [.. RejectedInOrder.Select(ToPlanRejection)];
        return new Plan(options, cost, circuits, rejections)
        {
            BandGroups = groups,
            NetworkChanges = [.. networkChanges],
        };
    }

    /// <summary>Each demand's last circuit, all the spells, and the rejections.</summary>
    /// <param name="first">The network that the run began with.</param>
    /// <param name="asked">The terms of a rejected demand, which its event does not repeat.</param>
    public Solution ToSolution(Network first, Func<string, Demand> asked)
    {
        var history = new NetworkHistory(first, networkChanges);
        var circuits =
            from booking in CarriedInOrder
            let network = history.LastWith(booking.Working, booking.Demand) ?? history.Whole
            select CircuitIn(network, booking.Demand, booking.Working, booking.Backup);
        var rejections =
            from each in RejectedInOrder
            select new Rejection(asked(each.Demand), new Refusal(each.Reason, each.Message));
        return new Solution([.. circuits.OfType<Circuit>()], [.. rejections])
        {
            Spells = SpellsIn(history),
            History = history,
        };
    }

    /// <summary>The load of each link that the run ever had.</summary>
    /// <param name="first">The network that the run began with.</param>
    public LinkLoad[] Loads(Network first)
    {
        var history = new NetworkHistory(first, networkChanges);
        return LinkLoad.OfAll(history.Whole, new Solution(SpellsIn(history), []) { History = history });
    }

    private static NetworkChange? NetworkChangeIn(Event @event) => @event switch
    {
        SpanAdded added => new SpanEdit(added.Time, added.ToSpan()),
        SpanChanged changed => new SpanEdit(changed.Time, changed.ToSpan()),
        SpanRemoved removed => new SpanRemoval(removed.Time, removed.Span),
        NodeAdded added => new NodeAddition(added.Time, added.ToNode()),
        _ => null,
    };

    private static PlanRejection ToPlanRejection(DemandRejected rejection) =>
        new(rejection.Demand, rejection.Reason, rejection.Message)
        {
            Blocked = rejection.Reason.IsBlocking ? (int)Ledger.BlockedBy(rejection) : null,
        };

    private static Circuit? CircuitIn(Network network, Demand demand, NamedWay working, NamedWay? backup) =>
        working.Resolve(network, demand) is { } way ? new Circuit(demand, way, backup?.Resolve(network, demand)) : null;

    private PlanBandGroup[]? GroupsIn(EngineState state)
    {
        var groups = bands.Groups(state);
        if (Owner is null || groups is null)
            return groups;
        var ridden =
            from booking in CarriedInOrder
            from held in booking.Spells
            from way in new[] { held.Spell.Working, held.Spell.Backup }
            from id in way?.BandGroups ?? []
            select id;
        return [.. groups.IntersectBy(ridden, each => each.Id)];
    }

    /// <summary>A circuit for each spell in each era, since an id may name another span in the next.</summary>
    private Circuit[] SpellsIn(NetworkHistory history)
    {
        var circuits =
            from booking in CarriedInOrder
            from held in booking.Spells
            from era in history.During(held.Spell.Window)
            let demand = held.Spell.Of(held.Demand) with { Window = era.Window }
            select CircuitIn(era.Network, demand, held.Spell.Working, held.Spell.Backup);
        return [.. circuits.OfType<Circuit>()];
    }

    /// <param name="edit">Gives null for a booking that leaves the plan.</param>
    private void Edit(string demand, Func<BookingHistory, BookingHistory?> edit)
    {
        var entry = carried[demand];
        if (edit(entry.History) is { } edited)
            carried[demand] = entry with { History = edited };
        else
            carried.Remove(demand);
    }

    /// <param name="Seq">That of its acceptance.</param>
    private sealed record Carried(long Seq, BookingHistory History);
}
