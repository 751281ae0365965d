using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulator.Planning.Costs;

/// <summary>
/// Each cell's mean load over the latest sweeps, by which <see cref="SoftPeaks{TKernel}"/> weighs less the cells
/// that stay under their peak. So a peak that is soft to one move is sharp over many, and the weights tend to the
/// prices of the linear relaxation.
/// </summary>
/// <remarks>Each cell is computed on its own, so the width of the processor's vectors changes no bit.</remarks>
/// <param name="starts">As in <see cref="SoftPeaks{TKernel}"/>.</param>
internal sealed class LoadMemory(int[] starts)
{
    /// <summary>The share of the latest load in the mean.</summary>
    private const float LatestShare = 0.025f;

    /// <summary>Keeps a mean that decays away from the slow subnormal numbers.</summary>
    private const float LeastMean = 1e-20f;

    /// <summary>exp(−x) is taken as (1 + x ÷ n)^−n, where n is 2 to this power.</summary>
    private const int Squarings = 4;

    /// <summary>The most that x ÷ n may be, so that no peak's weights are all lost.</summary>
    private const float MostFall = 10;

    private readonly float[] means = new float[starts[^1]];
    private readonly float[] highestMeans = new float[starts.Length - 1];

    /// <summary>A cell's weight is times exp(−this × how far its mean lies under the highest of its peak).</summary>
    public double Sharpness { get; set; }

    public void Clear()
    {
        Array.Clear(means);
        Array.Clear(highestMeans);
    }

    /// <summary>Takes the present loads of one peak's cells into their means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Note(int peak, ReadOnlySpan<int> loads)
    {
        var own = means.AsSpan(starts[peak], loads.Length);
        var highestInLanes = Vector<float>.Zero;
        var cell = 0;
        for (; cell + Vector<float>.Count <= own.Length; cell += Vector<float>.Count)
        {
            var mean = new Vector<float>(own[cell..]);
            var load = Vector.ConvertToSingle(new Vector<int>(loads[cell..]));
            mean += (load - mean) * LatestShare + new Vector<float>(LeastMean);
            mean.CopyTo(own[cell..]);
            highestInLanes = Vector.MaxNative(highestInLanes, mean);
        }

        var highest = 0f;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
            highest = float.MaxNative(highest, highestInLanes[lane]);
        for (; cell < own.Length; cell++)
        {
            own[cell] += (loads[cell] - own[cell]) * LatestShare + LeastMean;
            highest = float.MaxNative(highest, own[cell]);
        }

        highestMeans[peak] = highest;
    }

    /// <summary>Lowers the weights of one peak's cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Discount(int peak, Span<double> weights)
    {
        var own = means.AsSpan(starts[peak], weights.Length);
        var highest = highestMeans[peak];
        var rate = (float)(Sharpness / (1 << Squarings));
        var cell = 0;
        for (; cell + Vector<float>.Count <= own.Length; cell += Vector<float>.Count)
        {
            var falls = (new Vector<float>(highest) - new Vector<float>(own[cell..])) * rate;
            Vector.Widen(FactorsOf(falls), out var low, out var high);
            Multiply(weights[cell..], low);
            Multiply(weights[(cell + Vector<double>.Count)..], high);
        }

        for (; cell < own.Length; cell++)
            weights[cell] *= FactorOf((highest - own[cell]) * rate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(Span<double> weights, Vector<double> factors) =>
        (new Vector<double>(weights) * factors).CopyTo(weights);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> FactorsOf(Vector<float> falls)
    {
        var factors = Vector<float>.One / (Vector<float>.One + Vector.MinNative(falls, new Vector<float>(MostFall)));
        for (var squaring = 0; squaring < Squarings; squaring++)
            factors *= factors;
        return factors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float FactorOf(float fall)
    {
        var factor = 1 / (1 + float.MinNative(fall, MostFall));
        for (var squaring = 0; squaring < Squarings; squaring++)
            factor *= factor;
        return factor;
    }
}
