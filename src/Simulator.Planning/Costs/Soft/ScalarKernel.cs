using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulator.Planning.Costs;

/// <summary>
/// The plain twin of <see cref="VectorKernel"/>, for processors without vectors. It gives the same bits.
/// </summary>
internal readonly struct ScalarKernel : IKernel
{
    /// <summary>Rounding depends on the order of a sum, so this keeps the vector's eight lanes.</summary>
    public static double Sum(ref double weights, int length)
    {
        var lanes = default(InlineArray8<double>);
        for (var cell = 0; cell < length; cell++)
            lanes[cell & (IKernel.Lanes - 1)] += Unsafe.Add(ref weights, cell);

        var even = lanes[0] + lanes[4] + (lanes[2] + lanes[6]);
        var odd = lanes[1] + lanes[5] + (lanes[3] + lanes[7]);
        return even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift(ref int loads, ref double weights, int length, int change, double factor)
    {
        for (var cell = 0; cell < length; cell++)
        {
            Unsafe.Add(ref loads, cell) += change;
            Unsafe.Add(ref weights, cell) *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Excess(ref int loads, int length, int level, int most)
    {
        var sum = 0;
        for (var cell = 0; cell < length; cell++)
            sum += Math.Min(Math.Max(Unsafe.Add(ref loads, cell) - level, 0), most);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Split(
        ref double sumsThenWith,
        ref double totalsThenWithout,
        ref byte masks,
        int heldBit,
        WeightStep step,
        int count)
    {
        // A mask's bit is used as an index, because a branch on it could not be foreseen.
        ReadOnlySpan<double> factors = [step.Up - 1, 0, step.Down - 1];
        var isLost = false;
        for (var place = 0; place < count; place++)
        {
            var sum = Unsafe.Add(ref sumsThenWith, place);
            var total = Unsafe.Add(ref totalsThenWithout, place);
            var held = (Unsafe.Add(ref masks, place) >> heldBit) & 1;
            var without = total + sum * factors[held + 1];
            Unsafe.Add(ref sumsThenWith, place) = total + sum * factors[held];
            Unsafe.Add(ref totalsThenWithout, place) = without;
            isLost |= without < total * WeightStep.Residue;
        }
        return isLost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LogRatios(ref double numerators, ref double denominators, int count)
    {
        for (var place = 0; place < count; place++)
        {
            ref var numerator = ref Unsafe.Add(ref numerators, place);
            numerator = PortableMath.Log(numerator / Unsafe.Add(ref denominators, place));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ref double totals, ref double values, double factor)
    {
        for (var lane = 0; lane < IKernel.Lanes; lane++)
            Unsafe.Add(ref totals, lane) = Unsafe.Add(ref values, lane) * factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMasked(ref double totals, ref double prices, ref byte masks, int count)
    {
        for (var place = 0; place < count; place++)
        {
            for (uint bits = Unsafe.Add(ref masks, place); bits != 0; bits &= bits - 1)
                Unsafe.Add(ref totals, BitOperations.TrailingZeroCount(bits)) += Unsafe.Add(ref prices, place);
        }
    }
}
