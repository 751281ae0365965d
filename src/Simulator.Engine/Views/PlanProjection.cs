namespace Simulator.Engine;

/// <summary>
/// The daemon's plan, folded from its events: the state forgets a demand when it ends, and a plan does not.
/// </summary>
internal sealed class PlanProjection
{
    private readonly Dictionary<string, Carried> carried = [];
    private readonly Dictionary<string, DemandRejected> rejected = [];
    private readonly BandProjection bands = new();

    /// <summary>The <c>seq</c> of the last event taken in.</summary>
    public long Seq { get; private set; }

    private IEnumerable<BookingHistory> CarriedInOrder => carried.Values.OrderBy(each => each.Seq).Select(each => each.History);

    private IEnumerable<DemandRejected> RejectedInOrder => rejected.Values.OrderBy(rejection => rejection.Seq);

    /// <summary>Whether events of a type matter here, so that a reader can skip the others unread.</summary>
    public static bool Needs(string type) =>
        type.StartsWith("demand.", StringComparison.Ordinal) || type.StartsWith("band.", StringComparison.Ordinal);

    public void Take(Event @event)
    {
        Seq = @event.Seq;
        switch (@event)
        {
            case DemandAccepted accepted:
                carried[accepted.Demand] = new Carried(Seq, BookingHistory.Of(accepted));
                rejected.Remove(accepted.Demand);
                break;
            case DemandChanged neverUp when neverUp.TearDown == neverUp.SetUp:
                carried.Remove(neverUp.Demand);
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
        }
    }

    /// <summary>Each demand's last route and its spells, with what those cost.</summary>
    /// <param name="state">One that has seen the same events.</param>
    public Plan ToPlan(EngineState state)
    {
        var options = state.Plan.Bands is { } live ? state.Options with { BandSize = live.BandSize } : state.Options;
        var network = state.Network.WithRemovedSpans();
        var groups = bands.Groups(state);
        var held = new Solution(SpellsIn(network), [])
        {
            BandGroups = groups?.Select(group => group.Resolve(network)).OfType<BandGroup>().ToArray(),
        };

        var blocked = rejected.Values.Sum(Ledger.BlockedBy);
        var cost = Costing.Of(network, held, options) with { Blocked = blocked };
        PlanCircuit[] circuits = [.. CarriedInOrder.Select(history => history.ToPlanCircuit())];
        PlanRejection[] rejections = [.. RejectedInOrder.Select(each => new PlanRejection(each.Demand, each.Reason, each.Message))];
        return new Plan(options, cost, circuits, rejections) { BandGroups = groups };
    }

    /// <summary>The circuits whose spans a network still has, all the spells, and the rejections.</summary>
    /// <param name="asked">The terms of a rejected demand, which its event does not repeat.</param>
    public Solution ToSolution(Network network, Func<string, Demand> asked)
    {
        var circuits = CarriedInOrder.Select(each => CircuitIn(network, each.Demand, each.Working, each.Backup));
        var rejections = RejectedInOrder.Select(each => new Rejection(asked(each.Demand), new Refusal(each.Reason, each.Message)));
        return new Solution([.. circuits.OfType<Circuit>()], [.. rejections]) { Spells = SpellsIn(network.WithRemovedSpans()) };
    }

    /// <summary>A circuit for each spell whose spans a network has.</summary>
    public Circuit[] SpellsIn(Network network)
    {
        var circuits =
            from history in CarriedInOrder
            from held in history.Spells
            select CircuitIn(network, held.Spell.Of(held.Terms), held.Spell.Working, held.Spell.Backup);
        return [.. circuits.OfType<Circuit>()];
    }

    private static Circuit? CircuitIn(Network network, Demand demand, NamedWay working, NamedWay? backup) =>
        working.Resolve(network, demand.Source) is { } way ? new Circuit(demand, way, backup?.Resolve(network, demand.Source)) : null;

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
