using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;

namespace Simulator.Benchmarks;

/// <summary>
/// The scalar twin pays for keeping the vector's order of summing, so it alone would flatter the vector kernel.
/// </summary>
internal readonly struct FreeScalarKernel : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ref double weights, int length)
    {
        var even = 0.0;
        var odd = 0.0;
        var cell = 0;
        for (; cell + 1 < length; cell += 2)
        {
            even += Unsafe.Add(ref weights, cell);
            odd += Unsafe.Add(ref weights, cell + 1);
        }
        return even + odd + Unsafe.Add(ref weights, cell) * (length & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift(ref int loads, ref double weights, int length, int change, double factor) =>
        ScalarKernel.Shift(ref loads, ref weights, length, change, factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Excess(ref int loads, int length, int level, int most) =>
        ScalarKernel.Excess(ref loads, length, level, most);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Split(
        ref double sumsThenWith,
        ref double totalsThenWithout,
        ref byte masks,
        int heldBit,
        WeightStep step,
        int count) =>
        ScalarKernel.Split(ref sumsThenWith, ref totalsThenWithout, ref masks, heldBit, step, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LogRatios(ref double numerators, ref double denominators, int count) =>
        ScalarKernel.LogRatios(ref numerators, ref denominators, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ref double totals, ref double values, double factor) =>
        ScalarKernel.Scale(ref totals, ref values, factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMasked(ref double totals, ref double prices, ref byte masks, int count) =>
        ScalarKernel.AddMasked(ref totals, ref prices, ref masks, count);
}
