using System.Runtime.CompilerServices;

namespace Simulator.Planning.Costs;

/// <summary>
/// Loads in one flat array of cells, and for each row of cells whose peak is paid for, a soft maximum:
/// ln Σ exp(β × load) ÷ β, where β is the sharpness. Most moves change no peak, and every move changes this.
/// </summary>
/// <remarks>
/// Beside its load each cell keeps a weight, exp(β × (load − level)), where the level is the peak when the weights were
/// last computed. So a move multiplies a run of weights by one factor, and its price follows from their sum.
/// </remarks>
/// <param name="starts">
/// Peak p has the cells from <c>starts[p]</c> up to <c>starts[p + 1]</c>. Later ones weigh nothing.
/// </param>
/// <param name="cells">With the <see cref="IKernel.Padding"/>.</param>
/// <param name="largestWidth">The steps of loads up to this width are remembered.</param>
internal sealed class SoftPeaks<TKernel>(int[] starts, int cells, int largestWidth)
    where TKernel : struct, IKernel
{
    /// <summary>Weights are computed down to this, which is far from the slow subnormal numbers.</summary>
    private const double LightestWeight = 1e-200;

    /// <summary>Loads further under their peak than this all weigh the same.</summary>
    private const int MostDepth = 4095;

    /// <summary>
    /// A total that has fallen to this share of its highest holds little but the rounding of its past.
    /// </summary>
    private const double LongestFall = 1e-6;

    /// <summary>
    /// Totals are kept between this and its inverse, which leaves room for the largest step either way.
    /// </summary>
    private const double LargestTotal = 1e40;

    private readonly int[] levels = new int[starts.Length - 1];
    private readonly double[] highestTotals = new double[starts.Length - 1];
    private readonly double[] weightAtDepth = new double[MostDepth + 1];
    private readonly WeightStep[] steps = new WeightStep[largestWidth + 1];
    private int deepest;
    private LoadMemory? memory;

    /// <summary>After writing to these, call <see cref="Sharpen"/>.</summary>
    public int[] Loads { get; } = new int[cells];

    public double[] Weights { get; } = new double[cells];

    /// <summary>The sum of each peak's weights.</summary>
    public double[] Totals { get; } = new double[starts.Length - 1];

    public double Sharpness { get; private set; }

    /// <summary>The true peak.</summary>
    public int HighestLoad(int peak) => Highest.Of(Loads.AsSpan(CellsOf(peak)));

    public double SoftMaximum(int peak) => levels[peak] + PortableMath.Log(Totals[peak]) / Sharpness;

    /// <summary>The sum of the weights of the cells from one up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightOf(int first, int end) => TKernel.Sum(ref Weights[first], end - first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WeightStep StepOf(int width) => width < steps.Length && steps[width].Up > 0 ? steps[width] : NewStep(width);

    /// <summary>Whether the step of a width is too small for it, so that it leaves the weights wrong.</summary>
    public bool IsCapped(int width) => Sharpness * width > WeightStep.Largest;

    /// <summary>
    /// Computes every weight anew from the loads, which also clears the rounding that moves have left.
    /// </summary>
    /// <param name="memory">
    /// If there is one, it notes the loads first, and discounts the weights until the next time.
    /// </param>
    public void Sharpen(double sharpness, LoadMemory? memory = null)
    {
        this.memory = memory;
        if (sharpness != Sharpness)
            Tabulate(sharpness);
        for (var peak = 0; peak < Totals.Length; peak++)
        {
            memory?.Note(peak, Loads.AsSpan(CellsOf(peak)));
            Reweigh(peak);
        }
    }

    /// <summary>
    /// Changes the loads of some of a peak's cells. Returns whether the peak then needs <see cref="Mend"/>.
    /// </summary>
    /// <param name="factor">From the change's <see cref="StepOf"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Shift(int peak, IndexRange run, int change, double factor)
    {
        var total = Totals[peak] + (factor - 1) * TKernel.Sum(ref Weights[run.First], run.Length);
        var highest = double.MaxNative(highestTotals[peak], total);
        Totals[peak] = total;
        highestTotals[peak] = highest;
        TKernel.Shift(ref Loads[run.First], ref Weights[run.First], run.Length, change, factor);
        return total < LongestFall * highest | total < 1 / LargestTotal | total > LargestTotal;
    }

    /// <summary>Changes the loads of some cells that belong to no peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShiftUnpriced(IndexRange run, int change) =>
        TKernel.Shift(ref Loads[run.First], ref Weights[run.First], run.Length, change, factor: 1);

    /// <summary>Makes a peak's total trustworthy again, if the latest shifts have worn it.</summary>
    /// <param name="wasCapped">Whether one of those shifts <see cref="IsCapped"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mend(int peak, bool wasCapped)
    {
        if (Totals[peak] < LongestFall * highestTotals[peak])
            AddUp(peak);
        if (wasCapped || Totals[peak] is < 1 / LargestTotal or > LargestTotal)
            Reweigh(peak);
    }

    private Range CellsOf(int peak) => starts[peak]..starts[peak + 1];

    private void Tabulate(double sharpness)
    {
        Sharpness = sharpness;
        Array.Clear(steps);

        var perChannel = PortableMath.Exp(-sharpness);
        weightAtDepth[0] = 1;
        for (deepest = 0; deepest < MostDepth && weightAtDepth[deepest] > LightestWeight; deepest++)
            weightAtDepth[deepest + 1] = weightAtDepth[deepest] * perChannel;
    }

    private WeightStep NewStep(int width)
    {
        var step = WeightStep.Of(Sharpness, width);
        if (width < steps.Length)
            steps[width] = step;
        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh(int peak)
    {
        var loads = Loads.AsSpan(CellsOf(peak));
        var weights = Weights.AsSpan(CellsOf(peak));
        var level = Highest.Of(loads);
        for (var cell = 0; cell < loads.Length; cell++)
            weights[cell] = weightAtDepth[Math.Min(level - loads[cell], deepest)];
        memory?.Discount(peak, weights);
        levels[peak] = level;
        AddUp(peak);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp(int peak)
    {
        Totals[peak] = WeightOf(starts[peak], starts[peak + 1]);
        highestTotals[peak] = Totals[peak];
    }
}
