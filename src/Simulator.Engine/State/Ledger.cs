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

    /// <summary>Adds the time for which a booking has been lit, or been due and dark, up to an instant.</summary>
    public Ledger Close(Booking booking, Instant now)
    {
        var (demand, kind) = (booking.Demand, (int)booking.Demand.Protection!);
        var lit = booking.Lit is { } circuit ? (now - circuit.Since).TotalHours : 0;
        var lost = booking.InterruptedSince is { } since ? Math.Max(0, (now - Instant.Max(since, demand.Window.Start)).TotalHours) : 0;
        return lit + lost == 0
            ? this
            : this with
            {
                Service =
                Service.SetItem(kind, new(Service[kind].Lit + demand.Lightpaths * lit, Service[kind].Lost + demand.Lightpaths * lost))
            };
    }
}

/// <summary>Lightpath-hours.</summary>
internal readonly record struct Service(double Lit, double Lost);
