using System.Runtime.CompilerServices;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The loads of one choice of options, and a soft maximum of each gauge: ln Σ exp(β × load) ÷ β, where β is the sharpness. Most moves
/// change no peak, and every move changes this. Each cell keeps its term of the sum as a weight, so a move multiplies a run of weights
/// by one factor, and its price follows from their sum.
/// </summary>
internal sealed class SoftPeaks<TKernel>(LoadModel model) where TKernel : struct, IKernel
{
    /// <summary>Weights are relative to their gauge's peak. They stop falling here, far from the slow subnormal numbers.</summary>
    private const double LightestWeight = 1e-200;

    /// <summary>
    /// A total is added up anew when it has fallen to this share of its height, and its weights are rescaled when it leaves this range.
    /// </summary>
    private const double Fall = 1e-6, Range = 1e40;

    private readonly double[] highWater = new double[model.Gauges];
    private readonly double[] weightBelowPeak = new double[4096];
    private readonly Step[] steps = new Step[model.LargestSize + 1];
    private double sharpness;
    private int depth;

    public int[] Loads { get; } = new int[model.Cells];

    public double[] Weights { get; } = new double[model.Cells];

    /// <summary>The sum of each gauge's weights.</summary>
    public double[] Totals { get; } = new double[model.Gauges];

    public Step StepOf(int size) => steps[size];

    /// <summary>Computes every weight anew from <see cref="Loads"/>, which also clears the rounding that moves have left.</summary>
    public void Sharpen(double to)
    {
        sharpness = to;
        var perLightpath = PortableMath.Exp(-sharpness);
        for ((depth, weightBelowPeak[0]) = (0, 1); depth + 1 < weightBelowPeak.Length && weightBelowPeak[depth] > LightestWeight; depth++)
            weightBelowPeak[depth + 1] = weightBelowPeak[depth] * perLightpath;
        for (var size = 1; size < steps.Length; size++)
            steps[size] = Step.Of(PortableMath.Exp(Math.Min(Step.Largest, sharpness * size)));
        Weights.AsSpan(model.GaugeStarts[^1]).Clear();
        for (var gauge = 0; gauge < model.Gauges; gauge++)
            Reweigh(gauge);
    }

    /// <summary>Takes an item off the tracks of one option, and puts it on those of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(in Item item, int from, int to)
    {
        var (menu, step) = (item.Menu, steps[item.Size]);
        var isWorn = Shift(item, to, from, item.Size, step.Up) | Shift(item, from, to, -item.Size, step.Down);
        var isHuge = sharpness * item.Size > Step.Largest;
        foreach (var gauge in isWorn || isHuge ? menu.Gauges : [])
        {
            // A total that has fallen far holds little but the rounding of its larger past.
            if (Totals[gauge] < Fall * highWater[gauge])
                highWater[gauge] = Totals[gauge] = Sum(model.GaugeStarts[gauge], model.GaugeStarts[gauge + 1]);
            if (isHuge || Totals[gauge] is < 1 / Range or > Range)
                Reweigh(gauge);
        }
    }

    /// <summary>
    /// A gauge's total without the item that holds an option, added up from the weights for when a subtraction would leave only rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public double TotalWithout(int gauge, in Item item, int held)
    {
        var (total, next) = (0.0, model.GaugeStarts[gauge]);
        foreach (var place in item.Menu.TracksOf[held])
        {
            if (item.Menu.Tracks[place].Gauge != gauge)
                continue;
            var cells = model.CellsOf(item, item.Menu.Tracks[place]);
            total += Sum(next, cells.First) + Sum(cells.First, cells.End) * steps[item.Size].Down;
            next = cells.End;
        }
        return total + Sum(next, model.GaugeStarts[gauge + 1]);
    }

    private double Sum(int first, int end) => TKernel.Sum(ref Weights[first], end - first);

    /// <summary>Returns whether some total has fallen far, or left its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shift(in Item item, int option, int unlessIn, int size, double factor)
    {
        var (menu, isWorn) = (item.Menu, false);
        var masks = menu.TrackMasksAround(unlessIn);
        foreach (var place in menu.TracksOf[option])
        {
            if ((masks[place] >> Menu.BitOf(unlessIn) & 1) == 1)
                continue;
            ref readonly var track = ref menu.Tracks[place];
            var cells = model.CellsOf(item, track);
            if (track.Gauge != Track.Unpriced)
            {
                var total = Totals[track.Gauge] += (factor - 1) * TKernel.Sum(ref Weights[cells.First], cells.Length);
                var high = highWater[track.Gauge] = double.MaxNative(highWater[track.Gauge], total);
                isWorn |= total < Fall * high | total < 1 / Range | total > Range;
            }
            TKernel.Shift(ref Loads[cells.First], ref Weights[cells.First], cells.Length, size, factor);
        }
        return isWorn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh(int gauge)
    {
        var loads = Loads.AsSpan(model.CellsOf(gauge));
        var weights = Weights.AsSpan(model.CellsOf(gauge));
        var peak = Highest.Of(loads);
        for (var cell = 0; cell < loads.Length; cell++)
            weights[cell] = weightBelowPeak[Math.Min(peak - loads[cell], depth)];
        highWater[gauge] = Totals[gauge] = TKernel.Sum(ref weights[0], weights.Length);
    }
}

/// <summary>The factors by which a demand's coming and going change a weight.</summary>
internal readonly record struct Step(double Up, double Down)
{
    /// <summary>
    /// In sharpness × lightpaths. A larger step is priced as this one, and the weights that it touches are computed anew.
    /// </summary>
    public const double Largest = 200;

    /// <summary>Where less than this share of a total is left after a step down, too much of what is left is rounding.</summary>
    public const double Residue = 1e-8;

    public static Step Of(double up) => new(up, 1 / up);
}
