using Simulator.Planning.Live;

namespace Simulator.Engine;

// What facts do to bookings.
internal sealed partial record EngineState
{
    private EngineState Edit(string id, Func<Booking, Booking> edit)
    {
        var before = Bookings[id];
        return Follow(before, edit(before));
    }

    private EngineState EditEach(IEnumerable<string> ids, Func<Booking, Booking> edit) =>
        ids.Aggregate(this, (state, id) => state.Edit(id, edit));

    private EngineState Accept(DemandAccepted accepted)
    {
        var demand = accepted.ToDemand();
        var booking = new Booking(demand, accepted.Seq) { Tags = accepted.Tags, Owner = accepted.Owner };
        var routed = booking.RoutedOn(CircuitOf(demand, accepted.Working!, accepted.Backup));
        return Replace(null, routed) with { DemandIds = DemandIdsWith(demand.Id, accepted.Owner) };
    }

    private IdSet DemandIdsWith(string id, string? owner) =>
        owner is null ? DemandIds.Add(id) : DemandIds.Add(id).Add(id, owner);

    private EngineState Begin(SeriesBegun begun)
    {
        var series = new UnfinishedSeries(begun.Command, begun.Starts, new SeriesProgress()) { Sender = begun.Sender };
        return this with { UnfinishedSeries = series };
    }

    private EngineState Join(SeriesBooked series)
    {
        var joined = EditEach(series.Demands, booking => booking with { Series = series.Series });
        if (DemandIds.Contains(series.Series))
            return joined;
        return joined with { DemandIds = DemandIdsWith(series.Series, Bookings[series.Demands[0]].Owner) };
    }

    private EngineState With(SeriesProgress progress)
    {
        var isFinished = progress.Answered == UnfinishedSeries!.Starts.Length;
        return this with { UnfinishedSeries = isFinished ? null : UnfinishedSeries with { Progress = progress } };
    }

    private EngineState Change(DemandChanged changed)
    {
        var booking = Bookings[changed.Demand];
        if (changed.TearDown <= Now)
            return Finish(booking);

        // Its size or class may change, so its account is settled on the old terms and starts again from now.
        // Its claim was for the old terms too. If it has one under the new, a fact follows that says so.
        var demand = changed.ToDemand() with { FailedChannels = booking.Demand.FailedChannels };
        var keepsHome = demand.IsAsLargeAs(booking.Demand) && demand.Duplex == booking.Demand.Duplex;
        var reopened = (keepsHome ? booking.WithoutClaim() : booking.WithoutHome()).CountedFrom(Now) with
        {
            IsUnprotected = booking.IsUnprotected && demand.IsProtected,
            Shadow = null,
            Tags = changed.Tags,
        };
        var settled = Account(booking).EndShadow(booking).Replace(booking, reopened);
        return settled.Place(reopened, demand, changed);
    }

    /// <summary>
    /// A lit booking on another working way is dark from here on. The <c>circuit.down</c> only tells of it.
    /// </summary>
    private EngineState Place(Booking booking, Demand demand, RoutingEvent routing)
    {
        var placed = booking with { Demand = demand };
        if (routing.Working is { } working)
            placed = placed.RoutedOn(CircuitOf(placed.Rest(Now, routing.Until), working, routing.Backup));

        var goesDark = booking.Status == BookingStatus.Lit && placed.Status != BookingStatus.Lit;
        return (goesDark ? Account(booking) : this).Follow(booking, placed);
    }

    private EngineState Keep(ClaimKept kept) => Edit(kept.Demand, booking =>
    {
        var circuit = CircuitOf(booking.Rest(Now), kept.Working, kept.Backup);
        return booking.WithHome(new Home(circuit, kept.LitOn), holdsClaim: true);
    });

    private EngineState Restore(Booking booking) => Account(booking).Follow(booking, booking.Restored());

    private EngineState Light(CircuitUp up)
    {
        var booking = Bookings[up.Demand];
        return Follow(booking, booking.LitOn(new LitCircuit(up.Circuit, Now, up.Hops))) with
        {
            Ledger = Ledger with { Stretch = Ledger.Stretch.With(Plan.StretchOf(booking.Circuit!.Working.Route)) },
            Period = Period is { WasLit: false } ? Period with { WasLit = true } : Period,
        };
    }

    private EngineState Darken(CircuitDown down)
    {
        var booking = Bookings.GetValueOrDefault(down.Demand);
        if (booking?.Lit?.Id != down.Circuit)
            return this;
        return down.Cause == Cause.Schedule ? Finish(booking) : Account(booking).Follow(booking, booking.Released());
    }

    private EngineState Finish(Booking booking) => Account(booking).EndShadow(booking).Replace(booking, null);

    private EngineState Account(Booking booking) => this with { Ledger = Ledger.Account(booking, Now) };

    private Circuit CircuitOf(Demand demand, NamedWay working, NamedWay? backup) =>
        new(demand, WayOf(demand, working), backup is null ? null : WayOf(demand, backup));

    private Way WayOf(Demand demand, NamedWay way) =>
        way.Resolve(Network, demand)
        ?? throw new InvalidOperationException(
            $"A fact gives demand '{demand.Id}' a route that the network does not have.");
}
