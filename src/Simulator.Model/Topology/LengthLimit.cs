namespace Simulator.Model;

/// <summary>How long a demand's routes may be. Every test of a route's length goes through here.</summary>
/// <param name="Km">Infinite where there is no limit.</param>
internal readonly record struct LengthLimit(double Km)
{
    /// <summary>A millimetre, so that the order in which spans are added up never decides.</summary>
    private const double ToleranceKm = 1e-6;

    public bool IsFinite => double.IsFinite(Km);

    /// <summary>The shorter of the reach and the demand's own limit.</summary>
    public static LengthLimit Of(Demand demand, PlanningOptions options) =>
        new(Math.Min(options.Reach ?? double.PositiveInfinity, demand.MaxKm ?? double.PositiveInfinity));

    /// <summary>How long a segment in a mode may be.</summary>
    public static LengthLimit Of(Mode mode) => new(mode.MaxKm ?? double.PositiveInfinity);

    public LengthLimit AtMost(double km) => new(Math.Min(Km, km));

    public bool Allows(double km) => km <= Km + ToleranceKm;

    public bool Allows(Network network, Route route) => !IsFinite || Allows(network.Km(route));
}
