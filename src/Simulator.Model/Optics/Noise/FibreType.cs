namespace Simulator.Model;

/// <summary>A kind of fibre, at 1550 nm.</summary>
/// <param name="Dispersion">In ps/(nm·km).</param>
/// <param name="EffectiveArea">In µm².</param>
internal sealed record FibreType(string Id, double Dispersion, double EffectiveArea)
{
    /// <summary>1 ps/(nm·km), in s/m².</summary>
    public const double DispersionUnit = 1e-6;

    /// <summary>1 µm², in m².</summary>
    public const double AreaUnit = 1e-12;

    private const double Wavelength = 1550e-9;
    private const double SpeedOfLight = 299_792_458;

    /// <summary>Of silica, in m²/W.</summary>
    private const double NonlinearIndex = 2.6e-20;

    /// <summary>The model divides by the dispersion, and has all but reached its limit at this one.</summary>
    private const double LeastDispersion = 1e-6;

    public static FibreType Standard { get; } = new("SSMF", Dispersion: 16.7, EffectiveArea: 83);

    /// <summary>|β₂|, in s²/m.</summary>
    internal double Beta2 =>
        Math.Max(Math.Abs(Dispersion), LeastDispersion) * DispersionUnit * Wavelength * Wavelength
            / (2 * Math.PI * SpeedOfLight);

    /// <summary>γ, in 1/(W·m).</summary>
    internal double Gamma => 2 * Math.PI * NonlinearIndex / (Wavelength * EffectiveArea * AreaUnit);

    /// <summary>The effective area that gives a γ.</summary>
    public static double AreaFor(double gamma) => 2 * Math.PI * NonlinearIndex / (Wavelength * gamma * AreaUnit);
}
