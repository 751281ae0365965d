namespace Simulator.Engine;

/// <summary>Running counts, since the store began.</summary>
internal sealed record Ledger
{
    /// <summary>Finer than this, a sum of hours has only rounding.</summary>
    private const int HourDecimals = 6;

    public long Accepted { get; init; }

    public long Rejected { get; init; }

    public long Refused { get; init; }

    /// <summary>
    /// The lightpaths, or with modes the Gbit/s, of the demands rejected for want of a route or of capacity.
    /// </summary>
    public long Blocked { get; init; }

    public long Rerouted { get; init; }

    public long Interruptions { get; init; }

    /// <summary>Whether a span has ever gone down or been removed. The baseline takes no detour for that.</summary>
    public bool HasHadOutage { get; init; }

    /// <summary>
    /// By protection class, for the circuits that have gone down and the interruptions that have ended.
    /// </summary>
    public ImmutableArray<Service> Service { get; init; } = [default, default, default];

    /// <summary>Of the circuits that have come up.</summary>
    public Stretch Stretch { get; init; }

    public double LightpathHours => Math.Round(Service.Sum(service => service.Lit), HourDecimals);

    public double LightpathHoursLost => Math.Round(Service.Sum(service => service.Lost), HourDecimals);

    public static long BlockedBy(DemandRejected rejected) =>
        rejected.Reason.IsBlocking ? (long)Math.Ceiling(rejected.Gbps ?? rejected.Lightpaths ?? 0) : 0;

    /// <summary>The counts and hours that have been added to an earlier ledger.</summary>
    public Ledger Since(Ledger before) => new()
    {
        Accepted = Accepted - before.Accepted,
        Rejected = Rejected - before.Rejected,
        Refused = Refused - before.Refused,
        Blocked = Blocked - before.Blocked,
        Rerouted = Rerouted - before.Rerouted,
        Interruptions = Interruptions - before.Interruptions,
        Service = [.. Service.Zip(before.Service, (now, then) => now.Since(then))],
    };

    public Ledger Count(Event @event) => @event switch
    {
        DemandAccepted => this with { Accepted = Accepted + 1 },
        DemandRejected rejected => this with { Rejected = Rejected + 1, Blocked = Blocked + BlockedBy(rejected) },
        CommandRefused => this with { Refused = Refused + 1 },
        DemandRerouted => this with { Rerouted = Rerouted + 1 },
        DemandInterrupted => this with { Interruptions = Interruptions + 1 },
        SpanDown or SpanRemoved => this with { HasHadOutage = true },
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
}

/// <summary>Lightpath-hours.</summary>
internal readonly record struct Service(double Lit, double Lost)
{
    /// <summary>Rounding never takes it below zero.</summary>
    public Service Since(Service before) => new(Math.Max(0, Lit - before.Lit), Math.Max(0, Lost - before.Lost));
}
