namespace Simulator.Planning.Costs;

/// <summary>
/// The factors by which a weight of <see cref="SoftPeaks{TKernel}"/> changes as a load comes, and as it goes.
/// </summary>
internal readonly record struct WeightStep(double Up, double Down)
{
    /// <summary>In sharpness × width. A larger step is priced as this one, so that no weight overflows.</summary>
    public const double Largest = 200;

    /// <summary>Where less than this share of a total is left after a step down, too much of it is rounding.</summary>
    public const double Residue = 1e-8;

    public static WeightStep Of(double sharpness, int width)
    {
        var up = PortableMath.Exp(Math.Min(Largest, sharpness * width));
        return new WeightStep(up, 1 / up);
    }
}
