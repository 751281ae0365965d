namespace Simulator.Engine;

/// <summary>The daemon's plan, folded from its events: the state forgets a demand when it ends, and a plan does not.</summary>
internal sealed class PlanProjection
{
    private readonly Dictionary<string, (long Order, Demand Demand, PlanCircuit Circuit)> circuits = [];
    private readonly Dictionary<string, (long Order, PlanRejection Rejection)> rejections = [];
    private readonly BandProjection bands = new();

    /// <summary>The <c>seq</c> of the last event taken in.</summary>
    public long Seq { get; private set; }

    /// <summary>Whether events of a type matter here, so that a reader can skip the others unread.</summary>
    public static bool Needs(string type) =>
        type.StartsWith("demand.", StringComparison.Ordinal) || type.StartsWith("band.", StringComparison.Ordinal);

    public void Take(Event @event)
    {
        Seq = @event.Seq;
        switch (@event)
        {
            case DemandCancelled cancelled:
                circuits.Remove(cancelled.Demand);
                break;
            case DemandChanged ended when ended.TearDown == ended.SetUp:
                circuits.Remove(ended.Demand);
                break;
            case BookingEvent terms:
                var order = terms is DemandAccepted ? Seq : circuits[terms.Demand].Order;
                circuits[terms.Demand] = (order, terms.ToDemand(),
                    new PlanCircuit(terms.Demand, terms.Lightpaths, terms.Working ?? circuits[terms.Demand].Circuit.Working)
                    {
                        Protection = terms.Protection,
                        Backup = terms.Backup,
                        Window = new Window(terms.SetUp, terms.TearDown),
                    });
                rejections.Remove(terms.Demand);
                break;
            case DemandRerouted rerouted:
                Edit(rerouted.Demand, circuit => circuit with { Working = rerouted.Working!, Backup = rerouted.Backup });
                break;
            case DemandUnprotected unprotected:
                Edit(unprotected.Demand, circuit => circuit with { Backup = null });
                break;
            case BandEvent band:
                bands.Take(band);
                break;
            case DemandRejected rejected:
                rejections[rejected.Demand] = (Seq, new PlanRejection(rejected.Demand, rejected.Reason, rejected.Message));
                break;
        }
    }

    /// <summary>Each demand's last route, with the costs of a state that has seen the same events.</summary>
    public Plan ToPlan(EngineState state) => new(
        state.Occupancy.Bands is { } book ? state.Options with { BandSize = book.BandSize } : state.Options,
        Tally.Of(state).Cost,
        [.. circuits.Values.OrderBy(entry => entry.Order).Select(entry => entry.Circuit)],
        [.. rejections.Values.OrderBy(entry => entry.Order).Select(entry => entry.Rejection)])
    {
        BandGroups = bands.Groups(state),
    };

    /// <summary>The circuits whose spans a network still has, and the rejections.</summary>
    /// <param name="asked">The terms of a rejected demand, which its event does not repeat.</param>
    public Solution ToSolution(Network network, Func<string, Demand> asked) => new(
        [
            .. from entry in circuits.Values
               orderby entry.Order
               let working = entry.Circuit.Working.Resolve(network, entry.Demand.Source)
               where working is not null
               select new Circuit(entry.Demand, working, entry.Circuit.Backup?.Resolve(network, entry.Demand.Source)),
        ],
        [.. rejections.Values.OrderBy(entry => entry.Order)
            .Select(entry => entry.Rejection)
            .Select(each => new Rejection(asked(each.Demand), new Refusal(each.Reason, each.Message!)))]);

    private void Edit(string demand, Func<PlanCircuit, PlanCircuit> edit) =>
        circuits[demand] = circuits[demand] with { Circuit = edit(circuits[demand].Circuit) };
}
