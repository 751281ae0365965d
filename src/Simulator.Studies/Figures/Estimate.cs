using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Simulator.Studies;

/// <summary>A mean with its 95% confidence interval. One sample gives no interval, and the ends are then the mean.</summary>
internal readonly record struct Estimate(double Mean, double Low, double High, int Samples)
{
    private const double Tail = 0.025;

    /// <summary>Student's interval, for independent samples.</summary>
    public static Estimate Of(IReadOnlyList<double> samples)
    {
        var (count, mean) = (samples.Count, samples.Average());
        var margin = count < 2 ? 0 : StudentT.InvCDF(0, 1, count - 1, 1 - Tail) * samples.StandardDeviation() / Math.Sqrt(count);
        return new Estimate(mean, mean - margin, mean + margin, count);
    }

    /// <summary>
    /// The share of some trials that were hits. Hits come in bursts, so the spread of the samples sets the interval. But samples that
    /// agree by chance, or have no hit at all, prove little: it is never narrower than Wilson's, which takes the trials as independent.
    /// </summary>
    public static Estimate OfShare(IReadOnlyList<double> samples, long hits, long trials)
    {
        var (share, spread, z) = ((double)hits / trials, Of(samples), Normal.InvCDF(0, 1, 1 - Tail));
        var centre = (hits + z * z / 2) / (trials + z * z);
        var margin = z * Math.Sqrt(hits * (1 - share) + z * z / 4) / (trials + z * z);
        return new Estimate(
            share, Math.Clamp(Math.Min(spread.Low, centre - margin), 0, share),
            Math.Clamp(Math.Max(spread.High, centre + margin), share, 1),
            samples.Count);
    }
}
