namespace Simulator.Engine.Tests;

/// <summary>
/// Whether a demand has room, as docs/bookings.md defines it, with nothing moved. It shares no code with the planner,
/// and says yes only where the docs leave the engine no choice.
/// </summary>
internal sealed class NaiveRoom(StreamState stream, NaiveRoutes routes, ShownClaims claims, PlanningOptions options)
{
    /// <summary>With a backup too, if the demand is protected. What it holds itself is no obstacle.</summary>
    public bool Exists(Demand demand)
    {
        var spectrum = Around(demand);
        return routes.AnyCandidate(demand, working: null, route =>
            spectrum.HasRoomFor(new Holding(demand, route) { Wavelengths = demand.Wavelengths })
            && (!demand.IsProtected || ExistsForBackup(spectrum, demand, route)));
    }

    /// <summary>Whether a demand could be lit just now, if need be on the claims of others.</summary>
    public bool ExistsNow(Demand demand)
    {
        var now = demand with { Window = new Window(stream.Now, stream.Now + TimeSpan.FromMilliseconds(1)), Protection = Protection.None };
        var spectrum = SpectrumOf(stream.Bookings.Values.SelectMany(stream.HoldingsOf));
        return routes.AnyCandidate(now, working: null, route => spectrum.HasRoomFor(new Holding(now, route) { Wavelengths = now.Wavelengths }));
    }

    public bool ExistsForBackup(Demand demand, ImmutableArray<Fibre> working) =>
        ExistsForBackup(SpectrumOf(stream.Bookings.Values.SelectMany(AllOf)), demand, working);

    /// <summary>All that the bookings but one hold and claim.</summary>
    public NaiveSpectrum Around(Demand demand) =>
        SpectrumOf(stream.Bookings.Values.Where(other => other.Id != demand.Id).SelectMany(AllOf));

    /// <summary>
    /// The channels as all the bookings hold them now. A claim counts where its own booking does not run beside it.
    /// </summary>
    public NaiveSpectrum Spectrum() =>
        SpectrumOf(stream.Bookings.Values.SelectMany(booking => stream.HoldingsOf(booking).Concat(ClaimApartFromCircuit(booking))));

    private IEnumerable<Holding> AllOf(KnownBooking booking) => stream.HoldingsOf(booking).Concat(claims.Of(booking));

    private IEnumerable<Holding> ClaimApartFromCircuit(KnownBooking booking)
    {
        if (booking.Working is null)
            return claims.Of(booking);

        var own = stream.HoldingsOf(booking).ToList();
        return claims.Of(booking).Take(1).Where(claim => !own.Any(holding => claim.Fibres.Any(holding.Crosses)));
    }

    private NaiveSpectrum SpectrumOf(IEnumerable<Holding> holdings)
    {
        List<Holding> held = [.. holdings];
        if (options is { Objective: Objective.Ports, BandSize: not null })
            return new NaiveBands(stream, held);

        return options.Conversion == Conversion.Full
            ? new NaiveConversion(stream.Network, held)
            : new NaiveContinuity(stream.Network, held);
    }

    private bool ExistsForBackup(NaiveSpectrum spectrum, Demand demand, ImmutableArray<Fibre> working) =>
        routes.AnyCandidate(demand, working, route =>
            spectrum.HasRoomFor(stream.AsBackup(new Holding(demand, route), working)));
}
