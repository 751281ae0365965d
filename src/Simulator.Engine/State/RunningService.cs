namespace Simulator.Engine;

/// <summary>
/// The circuits that are lit and the interruptions that last, summed so that their lightpath-hours up to any instant
/// are at hand. It never changes.
/// </summary>
internal sealed record RunningService
{
    /// <summary>By protection class.</summary>
    private ImmutableArray<(Sum Lit, Sum Lost)> Sums { get; init; } = [default, default, default];

    /// <summary>When a booking's service starts, if it has been lit or interrupted from before then.</summary>
    public static Instant? LaterStartOf(Booking booking) =>
        SinceOf(booking) < booking.Demand.Service.Start ? booking.Demand.Service.Start : null;

    /// <summary>Follows a booking from one version to the next. Null is a booking that is not there.</summary>
    public RunningService Update(Booking? before, Booking? after) => With(before, sign: -1).With(after, sign: 1);

    /// <summary>
    /// A ledger, with these hours up to an instant added. Leave out the bookings whose service starts later.
    /// </summary>
    public Ledger AddedTo(Ledger ledger, Instant now)
    {
        return ledger with { Service = [.. ledger.Service.Zip(Sums, Total)] };

        Service Total(Service past, (Sum Lit, Sum Lost) running) =>
            new(past.Lit + running.Lit.HoursTo(now), past.Lost + running.Lost.HoursTo(now));
    }

    private static Instant? SinceOf(Booking booking) => booking.Lit?.Since ?? booking.InterruptedSince;

    private RunningService With(Booking? booking, int sign)
    {
        if (booking is null || SinceOf(booking) is not { } since)
            return this;

        var demand = booking.Demand;
        var from = Instant.Max(since, demand.Service.Start);
        var protection = (int)demand.Protection!;
        var (lit, lost) = Sums[protection];
        var lightpaths = sign * demand.Lightpaths;
        var sums = booking.Lit is null ? (lit, lost.Add(lightpaths, from)) : (lit.Add(lightpaths, from), lost);
        return new RunningService { Sums = Sums.SetItem(protection, sums) };
    }

    /// <param name="Starts">The sum of the instant from which each lightpath counts, in milliseconds.</param>
    private readonly record struct Sum(long Lightpaths, Int128 Starts)
    {
        public Sum Add(int lightpaths, Instant from) =>
            new(Lightpaths + lightpaths, Starts + (Int128)lightpaths * from.Milliseconds);

        public double HoursTo(Instant now) =>
            (double)((Int128)Lightpaths * now.Milliseconds - Starts) / TimeSpan.MillisecondsPerHour;
    }
}
