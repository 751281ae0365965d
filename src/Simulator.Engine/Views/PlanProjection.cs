namespace Simulator.Engine;

/// <summary>
/// The daemon's plan, folded from its events: the state forgets a demand when it ends, and a plan does not.
/// </summary>
internal sealed class PlanProjection
{
    private readonly Dictionary<string, Carried> carried = [];
    private readonly Dictionary<string, Rejected> rejected = [];
    private readonly BandProjection bands = new();

    /// <summary>The <c>seq</c> of the last event taken in.</summary>
    public long Seq { get; private set; }

    private IEnumerable<Carried> CarriedInOrder => carried.Values.OrderBy(entry => entry.Seq);

    private IEnumerable<PlanRejection> RejectionsInOrder =>
        rejected.Values.OrderBy(entry => entry.Seq).Select(entry => entry.Rejection);

    /// <summary>Whether events of a type matter here, so that a reader can skip the others unread.</summary>
    public static bool Needs(string type) =>
        type.StartsWith("demand.", StringComparison.Ordinal) || type.StartsWith("band.", StringComparison.Ordinal);

    public void Take(Event @event)
    {
        Seq = @event.Seq;
        switch (@event)
        {
            case DemandCancelled cancelled:
                carried.Remove(cancelled.Demand);
                break;
            case DemandChanged neverUp when neverUp.TearDown == neverUp.SetUp:
                carried.Remove(neverUp.Demand);
                break;
            case BookingEvent booking:
                Book(booking);
                break;
            case DemandRerouted { Until: null } rerouted:
                Edit(rerouted.Demand, circuit => circuit with { Working = rerouted.Working!, Backup = rerouted.Backup });
                break;
            case DemandUnprotected unprotected:
                Edit(unprotected.Demand, circuit => circuit with { Backup = null });
                break;
            case BandEvent band:
                bands.Take(band);
                break;
            case DemandRejected rejection:
                rejected[rejection.Demand] =
                    new Rejected(Seq, new PlanRejection(rejection.Demand, rejection.Reason, rejection.Message));
                break;
        }
    }

    /// <summary>Each demand's last route, with the costs of a state that has seen the same events.</summary>
    public Plan ToPlan(EngineState state)
    {
        var options = state.Plan.Bands is { } live ? state.Options with { BandSize = live.BandSize } : state.Options;
        PlanCircuit[] circuits = [.. CarriedInOrder.Select(entry => entry.Circuit)];
        return new Plan(options, Tally.Of(state).Cost, circuits, [.. RejectionsInOrder]) { BandGroups = bands.Groups(state) };
    }

    /// <summary>The circuits whose spans a network still has, and the rejections.</summary>
    /// <param name="asked">The terms of a rejected demand, which its event does not repeat.</param>
    public Solution ToSolution(Network network, Func<string, Demand> asked)
    {
        var circuits =
            from entry in CarriedInOrder
            let working = entry.Circuit.Working.Resolve(network, entry.Demand.Source)
            where working is not null
            select new Circuit(entry.Demand, working, entry.Circuit.Backup?.Resolve(network, entry.Demand.Source));
        var rejections =
            RejectionsInOrder.Select(each => new Rejection(asked(each.Demand), new Refusal(each.Reason, each.Message!)));
        return new Solution([.. circuits], [.. rejections]);
    }

    /// <summary>A booking that is interrupted or only borrows a route keeps its last whole one in the plan.</summary>
    private void Book(BookingEvent booking)
    {
        var before = booking is DemandAccepted ? null : carried[booking.Demand];
        var demand = booking.ToDemand();
        var working = booking is { Until: null, Working: { } whole } ? whole : before!.Circuit.Working;
        var circuit = new PlanCircuit(demand.Id, demand.Lightpaths, working)
        {
            Protection = booking.Protection,
            Backup = booking.Backup,
            Window = demand.Window,
        };
        carried[demand.Id] = new Carried(before?.Seq ?? Seq, demand, circuit);
        rejected.Remove(demand.Id);
    }

    private void Edit(string demand, Func<PlanCircuit, PlanCircuit> edit) =>
        carried[demand] = carried[demand] with { Circuit = edit(carried[demand].Circuit) };

    /// <param name="Seq">That of its acceptance.</param>
    private sealed record Carried(long Seq, Demand Demand, PlanCircuit Circuit);

    private sealed record Rejected(long Seq, PlanRejection Rejection);
}
