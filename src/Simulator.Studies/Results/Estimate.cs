using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>A mean with its 95% confidence interval. With one sample, both ends are the mean.</summary>
internal readonly record struct Estimate(double Mean, double Low, double High, int Samples)
{
    /// <summary>The chance that the truth lies above the interval, and again that it lies below.</summary>
    private const double Tail = 0.025;

    /// <summary>Student's interval, for independent samples.</summary>
    public static Estimate Of(IReadOnlyList<double> samples)
    {
        // MathNet's mean is a running one. A plain sum keeps whole numbers exact, and tables print every digit.
        var mean = samples.Average();
        var count = samples.Count;
        if (count < 2)
            return new Estimate(mean, mean, mean, count);

        var t = StudentT.InvCDF(location: 0, scale: 1, freedom: count - 1, p: 1 - Tail);
        var margin = t * samples.StandardDeviation() / Math.Sqrt(count);
        return new Estimate(mean, mean - margin, mean + margin, count);
    }

    /// <summary>
    /// The share of some trials that were hits. Hits come in bursts, so the spread of the samples sets the interval.
    /// But samples that agree by chance, or have no hit at all, prove little. So the interval is never narrower than
    /// Wilson's, which takes the trials as independent.
    /// </summary>
    public static Estimate OfShare(IReadOnlyList<double> samples, long hits, long trials)
    {
        var share = (double)hits / trials;
        var student = Of(samples);

        var z = Normal.InvCDF(mean: 0, stddev: 1, p: 1 - Tail);
        var wilsonCentre = (hits + z * z / 2) / (trials + z * z);
        var wilsonMargin = z * Math.Sqrt(hits * (1 - share) + z * z / 4) / (trials + z * z);

        var low = Math.Min(student.Low, wilsonCentre - wilsonMargin);
        var high = Math.Max(student.High, wilsonCentre + wilsonMargin);
        return new Estimate(share, Math.Clamp(low, 0, share), Math.Clamp(high, share, 1), samples.Count);
    }

    public CurvePoint PlottedAt(double x) => new(x, Mean, Low, High);
}
