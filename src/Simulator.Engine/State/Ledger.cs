namespace Simulator.Engine;

/// <summary>Running counts, since the store began.</summary>
internal sealed record Ledger
{
    public long Accepted { get; init; }

    public long Rejected { get; init; }

    public long Refused { get; init; }

    /// <summary>The lightpaths of the demands rejected for want of a route or of capacity.</summary>
    public long Blocked { get; init; }

    public long Rerouted { get; init; }

    public long Interruptions { get; init; }

    /// <summary>By protection class, for the circuits that have gone down and the interruptions that have ended.</summary>
    public ImmutableArray<Service> Service { get; init; } = [default, default, default];

    public Ledger Count(Event @event) => @event switch
    {
        DemandAccepted => this with { Accepted = Accepted + 1 },
        DemandRejected rejected => this with { Rejected = Rejected + 1, Blocked = Blocked + BlockedBy(rejected) },
        CommandRefused => this with { Refused = Refused + 1 },
        DemandRerouted => this with { Rerouted = Rerouted + 1 },
        DemandInterrupted => this with { Interruptions = Interruptions + 1 },
        _ => this,
    };

    /// <summary>Adds the time for which a booking has been lit, or been due and dark, up to an instant.</summary>
    public Ledger Account(Booking booking, Instant now)
    {
        var demand = booking.Demand;
        var lit = booking.Lit is { } circuit ? HoursSince(circuit.Since) : 0;
        var lost = booking.InterruptedSince is { } since ? HoursSince(since) : 0;
        if (lit + lost == 0)
            return this;

        var protection = (int)demand.Protection!;
        var before = Service[protection];
        var after = new Service(before.Lit + demand.Lightpaths * lit, before.Lost + demand.Lightpaths * lost);
        return this with { Service = Service.SetItem(protection, after) };

        double HoursSince(Instant start) => Math.Max(0, (now - Instant.Max(start, demand.Service.Start)).TotalHours);
    }

    private static int BlockedBy(DemandRejected rejected) => rejected.Reason.IsBlocking ? rejected.Lightpaths ?? 0 : 0;
}

/// <summary>Lightpath-hours.</summary>
internal readonly record struct Service(double Lit, double Lost);
