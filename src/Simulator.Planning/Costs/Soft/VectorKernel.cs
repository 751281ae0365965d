using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulator.Planning.Costs;

/// <summary>
/// Works on blocks of 16 cells, the last of them masked. A block is one vector of loads, and two of weights: its low
/// half and its high half. Most runs fit in one block, so the loops seldom turn and their branches are foreseen. Sums
/// have eight lanes on every processor: narrower ones split each vector. <see cref="ScalarKernel"/> is its plain twin.
/// </summary>
internal readonly struct VectorKernel : IKernel
{
    private const int Lanes = IKernel.Lanes;
    private const int Block = 2 * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ref double weights, int length)
    {
        var sums = Vector512<double>.Zero;
        for (; length > Block; length -= Block)
        {
            sums += Vector512.LoadUnsafe(ref weights);
            sums += Vector512.LoadUnsafe(ref weights, Lanes);
            weights = ref Unsafe.Add(ref weights, Block);
        }

        var left = Vector512.Create((long)length);
        sums += Vector512.LoadUnsafe(ref weights) & InLowHalf(left);
        sums += Vector512.LoadUnsafe(ref weights, Lanes) & InHighHalf(left);
        var four = sums.GetLower() + sums.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift(ref int loads, ref double weights, int length, int change, double factor)
    {
        for (nuint cell = 0; length > 0; length -= Block, cell += Block)
        {
            var changes = Vector512.Create(change) & InBlock(length);
            (Vector512.LoadUnsafe(ref loads, cell) + changes).StoreUnsafe(ref loads, cell);

            var left = Vector512.Create((long)length);
            var factors = Vector512.Create(factor);
            var low = Vector512.LoadUnsafe(ref weights, cell);
            var high = Vector512.LoadUnsafe(ref weights, cell + Lanes);
            Vector512.ConditionalSelect(InLowHalf(left), low * factors, low).StoreUnsafe(ref weights, cell);
            Vector512.ConditionalSelect(InHighHalf(left), high * factors, high).StoreUnsafe(ref weights, cell + Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Excess(ref int loads, int length, int level, int most)
    {
        var sums = Vector512<int>.Zero;
        for (nuint cell = 0; length > 0; length -= Block, cell += Block)
        {
            var above = Vector512.LoadUnsafe(ref loads, cell) - Vector512.Create(level);
            sums += Vector512.Min(Vector512.Max(above, Vector512<int>.Zero), Vector512.Create(most)) & InBlock(length);
        }
        return Vector512.Sum(sums);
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
        var lost = Vector512<double>.Zero;
        for (nuint place = 0; count > 0; count -= Lanes, place += Lanes)
        {
            // Every lane gets all eight masks, and looks at the lowest bit of its own.
            var eightMasks = Unsafe.ReadUnaligned<long>(ref Unsafe.Add(ref masks, place));
            var ownBits = Vector512.Create(1L, 1L << 8, 1L << 16, 1L << 24, 1L << 32, 1L << 40, 1L << 48, 1L << 56);
            var isFree = IsZero(Vector512.Create(eightMasks >> heldBit) & ownBits);

            var inUse = InLowHalf(Vector512.Create((long)count));
            var sums = Vector512.LoadUnsafe(ref sumsThenWith, place) & inUse;
            var stored = Vector512.LoadUnsafe(ref totalsThenWithout, place);
            var totals = Vector512.ConditionalSelect(inUse, stored, Vector512<double>.One);

            var with = totals + ((sums * (step.Up - 1)) & isFree);
            var without = totals + Vector512.AndNot(sums * (step.Down - 1), isFree);
            with.StoreUnsafe(ref sumsThenWith, place);
            without.StoreUnsafe(ref totalsThenWithout, place);
            lost |= Vector512.LessThan(without, totals * WeightStep.Residue);
        }
        return lost.AsInt64() != Vector512<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LogRatios(ref double numerators, ref double denominators, int count)
    {
        for (nuint place = 0; place < (nuint)count; place += Lanes)
        {
            var ratios = Vector512.LoadUnsafe(ref numerators, place) / Vector512.LoadUnsafe(ref denominators, place);
            PortableMath.Log(ratios).StoreUnsafe(ref numerators, place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ref double totals, ref double values, double factor) =>
        (Vector512.LoadUnsafe(ref values) * factor).StoreUnsafe(ref totals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMasked(ref double totals, ref double prices, ref byte masks, int count)
    {
        var sums = Vector512.LoadUnsafe(ref totals);
        for (var place = 0; place < count; place++)
        {
            var mask = Vector512.Create((long)Unsafe.Add(ref masks, place));
            var isLeftOut = IsZero(mask & Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128));
            sums += Vector512.AndNot(Vector512.Create(Unsafe.Add(ref prices, place)), isLeftOut);
        }
        sums.StoreUnsafe(ref totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> IsZero(Vector512<long> bits) =>
        Vector512.Equals(bits, Vector512<long>.Zero).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> InLowHalf(Vector512<long> length) =>
        Vector512.GreaterThan(length, Vector512<long>.Indices).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> InHighHalf(Vector512<long> length) =>
        Vector512.GreaterThan(length, Vector512.Create(8L, 9, 10, 11, 12, 13, 14, 15)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> InBlock(int length) =>
        Vector512.GreaterThan(Vector512.Create(length), Vector512<int>.Indices);
}
