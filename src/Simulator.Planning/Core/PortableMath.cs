using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulator.Planning.Core;

/// <summary>
/// Logarithms and exponentials from the four operations that IEEE 754 fixes to the bit. The platform's own differ in the last place from
/// one processor to another, and one such difference would send a search another way.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const long RootOfHalf = 0x3FE6A09E667F3BCD;

    /// <summary>A double with these bits, plus a small integer, is 1.5 × 2^52 plus that integer.</summary>
    private const long IntegerBits = 0x4338000000000000;
    private const double IntegerOffset = 6755399441055744;

    /// <summary>For a positive number, to within 3 × 10^-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (bits - RootOfHalf) >> 52;
        var near1 = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        var z = (near1 - 1) / (near1 + 1);
        var square = z * z;
        return exponent * Ln2 + z * (2 + square * (2.0 / 3) + square * square * (2.0 / 5 + square * (2.0 / 7)));
    }

    /// <summary>The same operations in the same order, in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> value)
    {
        var bits = value.AsInt64();
        var exponent = (bits - Vector512.Create(RootOfHalf)) >> 52;
        var near1 = (bits - (exponent << 52)).AsDouble();
        var z = (near1 - Vector512<double>.One) / (near1 + Vector512<double>.One);
        var square = z * z;
        var power = (exponent + Vector512.Create(IntegerBits)).AsDouble() - Vector512.Create(IntegerOffset);
        return power * Ln2 + z * (
            Vector512.Create(2.0) + square * (2.0 / 3) + square * square * (Vector512.Create(2.0 / 5) + square * (2.0 / 7)));
    }

    public static double Exp(double value)
    {
        var exponent = Math.Round(value / Ln2);
        var (rest, sum) = (value - exponent * Ln2, 1.0);
        for (var order = 14; order > 0; order--)
            sum = 1 + sum * rest / order;
        return Math.ScaleB(sum, (int)exponent);
    }

    /// <summary>The value this share of the way from one to another, on a logarithmic scale.</summary>
    public static double Between(double from, double to, double share) => from * Exp(share * Log(to / from));
}
