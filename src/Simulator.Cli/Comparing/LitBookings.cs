using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>Follows a run's events, and tells which demands it carried and for how long.</summary>
internal sealed class LitBookings
{
    private readonly Dictionary<string, Booked> booked = [];

    public void Take(Event @event)
    {
        if (@event is not DemandEvent { Demand: var id })
            return;

        var booking = booked.GetValueOrDefault(id);
        switch (@event)
        {
            case BookingEvent terms when terms.TearDown <= terms.SetUp:
                booked.Remove(id);
                break;
            case BookingEvent terms:
                booked[id] = booking is null ? new Booked(terms.ToDemand()) : booking.ChangedBy(terms);
                break;
            case DemandCancelled when booking is not null:
                booked[id] = booking with { IsCancelled = true };
                break;
            case CircuitUp up when booking is not null:
                booked[id] = booking with { Circuit = up };
                break;
            case CircuitDown when booking is not null:
                booked[id] = booking.DarkFrom(@event.Time);
                break;
        }
    }

    /// <summary>The demands that were ever lit, and those that are still to come when the events end.</summary>
    public IEnumerable<(Demand Demand, Carried Carried)> CarriedUpTo(Instant end) =>
        from each in booked.Values
        let booking = each.DarkFrom(end)
        let demand = booking.Demand
        where booking.LightpathHours > 0 || (!booking.IsCancelled && demand.Service.Start >= end)
        let due = demand.Lightpaths * demand.Service.Duration.TotalHours
        select (demand, new Carried(demand.Lightpaths, due - booking.LightpathHours) { Gbps = demand.Gbps });

    /// <param name="Demand">Its latest terms.</param>
    private sealed record Booked(Demand Demand)
    {
        public bool IsCancelled { get; init; }

        /// <summary>The one that is up.</summary>
        public CircuitUp? Circuit { get; init; }

        /// <summary>Of the circuits that have gone down. Their time to set up does not count.</summary>
        public double LightpathHours { get; init; }

        /// <summary>A change of rate may leave its circuit up, which from then on counts at the new size.</summary>
        public Booked ChangedBy(BookingEvent terms) => Circuit is { Segments: not null } up
            ? DarkFrom(terms.Time) with { Demand = terms.ToDemand(), Circuit = up with { Time = terms.Time } }
            : this with { Demand = terms.ToDemand() };

        public Booked DarkFrom(Instant time)
        {
            if (Circuit is not { } up)
                return this;

            var hours = Math.Max(0, (time - Instant.Max(up.Time, Demand.Service.Start)).TotalHours);
            var lightpaths = up.Segments is null ? up.Hops[0].Wavelengths.Length : Demand.Lightpaths;
            return this with { Circuit = null, LightpathHours = LightpathHours + hours * lightpaths };
        }
    }
}
