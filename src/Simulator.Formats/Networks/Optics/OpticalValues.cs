using static System.FormattableString;

namespace Simulator.Formats;

/// <summary>
/// Reads the quantities of the optical layer. Each range is far wider than any real equipment: it catches a wrong unit,
/// and keeps the noise a number.
/// </summary>
/// <remarks>A <c>unit</c> is ours, measured in the file's: 1e9 for GHz in a file that gives Hz.</remarks>
internal static class OpticalValues
{
    /// <summary>Enough that a change of units leaves no trace.</summary>
    private const int Decimals = 9;

    public static double AsDecibels(this Element value) => value.Within(-Limits.Decibels, Limits.Decibels);

    public static double AsLoss(this Element value) => value.Within(0, Limits.Decibels);

    public static double AsLossPerKm(this Element value) => value.Within(0.001, 10);

    public static double AsThz(this Element value, double unit = 1) => value.Within(1, 1000, unit);

    public static double AsGhz(this Element value, double unit = 1) => value.Within(0.001, 100_000, unit);

    public static double AsSectionKm(this Element value, double unit = 1) => value.Within(10, Limits.SpanKm, unit);

    public static double AsDispersion(this Element value, double unit = 1) => value.Within(-1000, 1000, unit);

    public static double AsEffectiveArea(this Element value, double unit = 1) => value.Within(1, 10_000, unit);

    public static double AsGamma(this Element value) => value.Within(2e-5, 0.1);

    public static double AsKm(this Element value) => value.Within(0, Limits.SpanKm);

    public static double AsPositive(this Element value) =>
        value.TryNumber() is > 0 and var number ? number : value.Wrong("this must be a number above 0", 1.0);

    private static double Within(this Element value, double least, double most, double unit = 1)
    {
        if (value.TryNumber() / unit is { } number && number >= least && number <= most)
            return unit == 1 ? number : Math.Round(number, Decimals);
        return value.Wrong(Invariant($"this must be a number from {least * unit:G9} to {most * unit:G9}"), least);
    }
}
