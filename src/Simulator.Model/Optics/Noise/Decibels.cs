namespace Simulator.Model;

/// <summary>Converts between decibels and plain ratios or powers.</summary>
internal static class Decibels
{
    private const double WattsInMilliwatt = 1e-3;

    public static double Of(double ratio) => 10 * Math.Log10(ratio);

    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    public static double ToWatts(double dbm) => WattsInMilliwatt * ToRatio(dbm);
}
