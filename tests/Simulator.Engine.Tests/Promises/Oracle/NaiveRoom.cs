namespace Simulator.Engine.Tests;

/// <summary>
/// Whether a demand has room, as docs/bookings.md defines it, with nothing moved. It shares no code with the planner,
/// and says yes only where the docs leave the engine no choice.
/// </summary>
internal sealed class NaiveRoom(
    StreamState stream,
    NaiveOutages outages,
    NaiveRoutes routes,
    NaiveClaims claims,
    PlanningOptions options)
{
    private IEnumerable<KnownBooking> Bookings => stream.Bookings.Values;

    /// <summary>With a backup too, if the demand is protected. What it holds itself is no obstacle.</summary>
    /// <param name="beside">What it must also keep clear of.</param>
    public bool Exists(Demand demand, params IEnumerable<Holding> beside)
    {
        if (claims.IsAnyHidden)
            return false;

        var spectrum = SpectrumOf(HeldByOthersThan(demand).Concat(beside));
        return routes.AnyCandidate(demand, working: null, route =>
            spectrum.HasRoomFor(Wanted(demand, route))
            && (!demand.IsProtected || ExistsForBackup(spectrum, demand, route)));
    }

    /// <summary>Whether a demand could be lit just now, if need be on the claims of others.</summary>
    public bool ExistsNow(Demand demand)
    {
        var spectrum = SpectrumOf(Bookings.SelectMany(stream.HoldingsOf));
        var now = demand with { Window = Window.At(stream.Now) };
        return routes.AnyCandidateNow(demand, route => spectrum.HasRoomFor(Wanted(now, route)));
    }

    /// <summary>Whether one of the candidates that a due demand has now is up and free for a window.</summary>
    public bool ExistsToBorrow(Demand demand, Window window) =>
        routes.AnyCandidateNow(demand, route => IsOpen(Wanted(demand with { Window = window }, route)));

    public bool ExistsForBackup(Demand demand, ImmutableArray<Fibre> working) =>
        !claims.IsAnyHidden && ExistsForBackup(SpectrumOf(Bookings.SelectMany(AllOf)), demand, working);

    /// <summary>Whether a holding's spans are up, and no other booking holds or may claim its channels.</summary>
    /// <param name="ignored">The id of a booking that is to count as gone.</param>
    public bool IsOpen(Holding wanted, string? ignored = null) =>
        !claims.IsAnyHidden
        && !outages.Cut(wanted)
        && SpectrumOf(HeldByOthersThan(wanted.Demand).Where(other => other.Demand.Id != ignored)).HasRoomFor(wanted);

    /// <summary>
    /// All that the bookings hold now, and the sure claims beside which their own bookings do not run.
    /// </summary>
    public NaiveSpectrum Spectrum() =>
        SpectrumOf(Bookings.SelectMany(booking => stream.HoldingsOf(booking).Concat(ClaimApartFromCircuit(booking))));

    private static Holding Wanted(Demand demand, ImmutableArray<Fibre> route) =>
        new(demand, route) { Wavelengths = demand.Wavelengths };

    private IEnumerable<Holding> HeldByOthersThan(Demand demand) =>
        Bookings.Where(other => other.Id != demand.Id).SelectMany(AllOf);

    private IEnumerable<Holding> AllOf(KnownBooking booking) =>
        stream.HoldingsOf(booking).Concat(claims.PossiblyOf(booking));

    private IEnumerable<Holding> ClaimApartFromCircuit(KnownBooking booking) =>
        claims.SurelyOf(booking) is { } claim && !stream.HoldingsOf(booking).Any(own => claim.Fibres.Any(own.Crosses))
            ? [claim]
            : [];

    private NaiveSpectrum SpectrumOf(IEnumerable<Holding> holdings) => NaiveSpectrum.Of(stream, options, holdings);

    private bool ExistsForBackup(NaiveSpectrum spectrum, Demand demand, ImmutableArray<Fibre> working) =>
        routes.AnyCandidate(demand, working, route =>
            spectrum.HasRoomFor(stream.AsBackup(new Holding(demand, route), working)));
}
