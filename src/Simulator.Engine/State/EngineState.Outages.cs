using Simulator.Planning.Paths;

namespace Simulator.Engine;

// What facts do to the outages, and which bookings these concern. One failure or maintenance more costs the same
// however many there are.
internal sealed partial record EngineState
{
    /// <summary>
    /// The bookings whose route or backup runs into a maintenance. Some that no longer do may be among them.
    /// </summary>
    public ImmutableHashSet<string> Exposed { get; private init; } = [];

    public bool RunsIntoOutage(Circuit circuit) =>
        circuit.Ways.Any(way => Plan.Outages.Cut(way.Route, circuit.Demand.Window));

    /// <summary>Works the outages out afresh.</summary>
    public EngineState With(Conditions conditions) => With(conditions, conditions.OutagesIn(Network));

    /// <summary>
    /// Leaves a booking out of <see cref="AwaitingRoom"/> until it changes, or the outages or the network do. This only
    /// spares work that would come to nothing, so no fact records it.
    /// </summary>
    public EngineState SettingAside(Booking cutOff) =>
        this with { AwaitingRoom = AwaitingRoom.Update(cutOff, after: null) };

    private EngineState With(Conditions conditions, Outages outages) =>
        this with { Conditions = conditions, Plan = Plan.With(outages), AwaitingRoom = AwaitingRestoration };

    /// <summary>It takes the place of any earlier failure of the same part.</summary>
    private EngineState With(Failure failure)
    {
        var others = Without(failure.Part, failure.Id);
        var conditions = others.Conditions with { Failures = others.Conditions.Failures.Add(failure) };
        return With(conditions, others.Plan.Outages.With(failure.SpanNumbers(Network), failure.Window));
    }

    private EngineState Without(Part part, string id) => Conditions.FailureOf(part, id) is { } failure
        ? With(Conditions.Without(part, id), Plan.Outages.Without(failure.SpanNumbers(Network), failure.Window))
        : this;

    /// <summary>It takes the place of any earlier version, and is dropped if it has ended.</summary>
    private EngineState With(Maintenance maintenance)
    {
        var others = WithoutMaintenance(maintenance.Id);
        if (maintenance.End <= Now)
            return others;

        int[] spans = [.. maintenance.SpanNumbers(Network)];
        var crossing = spans.SelectMany(span => Plan.Crossing(span, maintenance.Window));
        var exposed = Exposed.Union(crossing.Select(circuit => circuit.Demand.Id));
        var conditions = Conditions with { Maintenance = others.Conditions.Maintenance.With(maintenance) };
        return With(conditions, others.Plan.Outages.With(spans, maintenance.Window)) with { Exposed = exposed };
    }

    private EngineState WithoutMaintenance(string id)
    {
        if (Conditions.Maintenance.Find(id) is not { } maintenance)
            return this;

        var conditions = Conditions with { Maintenance = Conditions.Maintenance.Without(id) };
        return With(conditions, Plan.Outages.Without(maintenance.SpanNumbers(Network), maintenance.Window));
    }

    private EngineState WithSpansNamed(MaintenanceSpansNamed named) =>
        Conditions.Maintenance.Find(named.Maintenance) is { } maintenance
            ? With(maintenance with { Spans = named.Spans })
            : this;

    private ImmutableHashSet<string> ExposedWith(Booking? before, Booking? after)
    {
        if ((Conditions.Maintenance.IsEmpty && Exposed.IsEmpty) || ReferenceEquals(before?.Circuit, after?.Circuit))
            return Exposed;

        var id = (after ?? before)!.Id;
        var isExposed = after?.Circuit is { } circuit && RunsIntoOutage(circuit);
        return isExposed ? Exposed.Add(id) : Exposed.Remove(id);
    }
}
