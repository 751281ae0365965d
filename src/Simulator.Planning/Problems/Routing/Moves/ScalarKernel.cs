using System.Numerics;
using System.Runtime.CompilerServices;
using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Routing;

/// <summary>The twin of <see cref="VectorKernel"/> for processors without vector instructions. It gives the same bits.</summary>
internal readonly struct ScalarKernel : IKernel
{
    /// <summary>Rounding depends on the order of a sum, so this keeps the vector's eight lanes.</summary>
    public static double Sum(ref double weights, int length)
    {
        var lanes = default(InlineArray8<double>);
        for (var cell = 0; cell < length; cell++)
            lanes[cell & 7] += Unsafe.Add(ref weights, cell);
        return lanes[0] + lanes[4] + (lanes[2] + lanes[6]) + (lanes[1] + lanes[5] + (lanes[3] + lanes[7]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift(ref int loads, ref double weights, int length, int size, double factor)
    {
        for (var cell = 0; cell < length; cell++)
        {
            Unsafe.Add(ref loads, cell) += size;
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
    public static bool Split(ref double sumsThenWith, ref double totalsThenWithout, ref byte masks, int held, Step step, int count)
    {
        ReadOnlySpan<double> factors = [step.Up - 1, 0, step.Down - 1];
        var isLost = false;
        for (var place = 0; place < count; place++)
        {
            var (sum, total) = (Unsafe.Add(ref sumsThenWith, place), Unsafe.Add(ref totalsThenWithout, place));
            var isHeld = Unsafe.Add(ref masks, place) >> held & 1; // An index, because a branch on it could not be foreseen.
            Unsafe.Add(ref sumsThenWith, place) = total + sum * factors[isHeld];
            isLost |= (Unsafe.Add(ref totalsThenWithout, place) = total + sum * factors[isHeld + 1]) < total * Step.Residue;
        }
        return isLost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LogRatios(ref double numerators, ref double denominators, int count)
    {
        for (var place = 0; place < count; place++)
            Unsafe.Add(ref numerators, place) = PortableMath.Log(Unsafe.Add(ref numerators, place) / Unsafe.Add(ref denominators, place));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ref double totals, ref double values, double factor)
    {
        for (var lane = 0; lane < Menu.Block; lane++)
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
