using System.Collections.Concurrent;

namespace Simulator.Model;

/// <summary>A band that is full of one mode's carriers, and the noise that the middle one gets.</summary>
internal sealed class FullLoad(int carriers, double spacingGhz, double gbaud, double centreThz)
{
    /// <summary>0.1 nm, over which OSNR and GSNR are stated.</summary>
    public const double ReferenceGhz = 12.5;

    private const double Giga = 1e9;
    private const double Tera = 1e12;
    private const double MetresInKm = 1000;
    private const double Planck = 6.62607015e-34;

    /// <summary>The model's factor for two polarisations.</summary>
    private const double DualPolarisation = 16.0 / 27;

    /// <summary>A carrier is this much wider than its baud rate.</summary>
    private const double UsualRollOff = 0.15;

    private const double UsualStartThz = 191.3;

    /// <summary>A line's sections mostly share one fibre and one loss, and so this sum.</summary>
    private readonly ConcurrentDictionary<double, double> overlaps = [];

    public int Carriers => carriers;

    public double SpacingGhz => spacingGhz;

    public double Gbaud => gbaud;

    /// <summary>The band is the equipment's, so a network's reach stays the same whatever slots are for sale.</summary>
    public static FullLoad Of(OpticalLayer optics, Mode mode)
    {
        var spacingGhz = optics.GhzOf(mode);
        var bandGhz = optics.EquipmentInUse.BandGhz;
        var carriers = (int)Math.Clamp(Math.Floor(bandGhz / spacingGhz), 1, Limits.Wavelengths);
        var centreThz = (optics.Grid?.StartThz ?? UsualStartThz) + bandGhz / 2 * Giga / Tera;
        return new FullLoad(carriers, spacingGhz, mode.Gbaud ?? spacingGhz / (1 + UsualRollOff), centreThz);
    }

    /// <summary>An amplifier's spontaneous emission, h f R F ÷ P, as a share of the signal.</summary>
    public double Emission(double noiseFigure, double inputDbm) =>
        Planck * centreThz * Tera * gbaud * Giga * Decibels.ToRatio(noiseFigure) / Decibels.ToWatts(inputDbm);

    /// <summary>
    /// η, in W⁻²: a fibre's nonlinear interference is η P² of the signal, where each carrier enters with P.
    /// </summary>
    public double Efficiency(FibreType fibre, double km, double lossPerKm)
    {
        var alpha = Math.Log(Decibels.ToRatio(lossPerKm)) / MetresInKm;
        var effectiveLength = (1 - Math.Exp(-alpha * km * MetresInKm)) / alpha;
        var baud = gbaud * Giga;
        var nonlinearity = Math.Pow(fibre.Gamma * effectiveLength, 2);
        var overlap = overlaps.GetOrAdd(Math.PI * Math.PI * fibre.Beta2 * baud / alpha, Overlap);
        return DualPolarisation * nonlinearity * alpha / (4 * Math.PI * fibre.Beta2 * baud * baud) * overlap;
    }

    /// <summary>
    /// Σ w [asinh k(jΔ + R/2) − asinh k(jΔ − R/2)], in which every other carrier weighs twice the middle one.
    /// </summary>
    private double Overlap(double k)
    {
        var halfWidth = gbaud * Giga / 2;
        var sum = 0.0;
        foreach (var offset in Enumerable.Range(-(carriers / 2), carriers))
        {
            var distance = offset * spacingGhz * Giga;
            var weight = offset == 0 ? 1 : 2;
            sum += weight * (Math.Asinh(k * (distance + halfWidth)) - Math.Asinh(k * (distance - halfWidth)));
        }

        return sum;
    }
}
