namespace Simulator.Engine;

// What facts do to one booking.
internal sealed partial record EngineState
{
    private EngineState Edit(string id, Func<Booking, Booking> edit) => Replace(Bookings[id], edit(Bookings[id]));

    private EngineState Accept(DemandAccepted accepted)
    {
        var demand = accepted.ToDemand();
        var booking = new Booking(demand, accepted.Seq)
        {
            Tags = accepted.Tags,
            Circuit = Resolve(demand, accepted.Working, accepted.Backup),
        };
        return Replace(null, booking) with { DemandIds = DemandIds.Add(demand.Id) };
    }

    private EngineState Change(Booking booking, DemandChanged changed)
    {
        if (changed.TearDown <= Now)
            return Finish(booking);

        // Its size or class may change, so its account is settled on the old terms and starts again from now.
        var demand = changed.ToDemand();
        var reopened = booking with
        {
            Lit = booking.Lit is { } lit ? lit with { Since = Now } : null,
            InterruptedSince = booking.InterruptedSince is null ? null : Now,
            IsUnprotected = booking.IsUnprotected && demand.IsProtected,
            Shadow = null,
        };
        return (Close(booking).Replace(booking, reopened) with { Baseline = Baseline.End(booking.Shadow, Now) }).Place(
            reopened, demand, changed);
    }

    /// <summary>
    /// A lit booking that gets another working way is dark from here on. The <c>circuit.down</c> that follows only tells of it.
    /// </summary>
    private EngineState Place(Booking booking, Demand demand, RoutingEvent routing)
    {
        var placed = booking with { Demand = demand };
        var circuit = Resolve(placed.Rest(Now), routing.Working, routing.Backup);
        var staysLit = booking.Lit is null || circuit!.LightsAs(booking.Circuit!);
        return (staysLit ? this : Close(booking)).Replace(booking, placed with { Circuit = circuit, Lit = staysLit ? booking.Lit : null });
    }

    private EngineState Darken(CircuitDown down)
    {
        if (!Bookings.TryGetValue(down.Demand, out var booking) || booking.Lit?.Id != down.Circuit)
            return this;
        return down.Cause == Cause.Schedule
            ? Finish(booking)
            : Close(booking).Replace(booking, booking with { Lit = null, Circuit = null });
    }

    private EngineState Finish(Booking booking) =>
        Close(booking).Replace(booking, null) with { Baseline = Baseline.End(booking.Shadow, Now) };

    private EngineState Close(Booking booking) => this with { Ledger = Ledger.Close(booking, Now) };

    private EngineState Shadow(Booking booking, BaselineRouted routed) =>
        Resolve(booking.Rest(Now), routed.Working, routed.Backup) is { } shadow
            ? Replace(booking,
                booking with { Shadow = shadow }) with
            { Baseline = Baseline with { Occupancy = Baseline.Occupancy.Add(shadow) } }
            : this with { Baseline = Baseline with { Blocked = Baseline.Blocked + booking.Demand.Lightpaths } };

    private Booking WithoutBackup(Booking booking) =>
        booking.Circuit is { Backup: not null } circuit
            ? booking with { Circuit = new Circuit(booking.Rest(Now), circuit.Working) }
            : booking;

    private Circuit? Resolve(Demand demand, NamedWay? working, NamedWay? backup) =>
        working is null ? null : new Circuit(demand, Resolve(demand, working), backup is null ? null : Resolve(demand, backup));

    private Way Resolve(Demand demand, NamedWay way) =>
        way.Resolve(Network, demand.Source)
        ?? throw new InvalidOperationException($"A fact gives demand '{demand.Id}' a route that the network does not have.");
}
