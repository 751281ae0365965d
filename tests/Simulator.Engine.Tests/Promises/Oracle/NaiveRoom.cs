namespace Simulator.Engine.Tests;

/// <summary>
/// Whether a demand has room, as docs/bookings.md defines it, with nothing moved. It shares no code with the planner,
/// and says yes only where the docs leave the engine no choice.
/// </summary>
internal sealed class NaiveRoom(StreamState stream, NaiveRoutes routes, PlanningOptions options)
{
    /// <summary>With a backup too, if the demand is protected.</summary>
    public bool Exists(Demand demand)
    {
        var spectrum = Spectrum();
        return routes.AnyCandidate(demand, working: null, route =>
            spectrum.HasRoomFor(new Holding(demand, route))
            && (!demand.IsProtected || ExistsForBackup(spectrum, demand, route)));
    }

    public bool ExistsForBackup(Demand demand, ImmutableArray<Fibre> working) =>
        ExistsForBackup(Spectrum(), demand, working);

    /// <summary>The channels as all the bookings hold them now.</summary>
    public NaiveSpectrum Spectrum()
    {
        var held = stream.Bookings.Values.SelectMany(stream.HoldingsOf).ToList();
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
