using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulator.Planning.Core;

/// <summary>
/// Logarithms and exponentials from the four operations that IEEE 754 fixes to the bit. The platform's own differ in
/// the last place from one processor to another, and one such difference would send a search another way.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int MantissaBits = 52;

    /// <summary>
    /// The bits of √½. Taking them off splits a number into a power of two and a factor from √½ to √2.
    /// </summary>
    private const long RootOfHalf = 0x3FE6A09E667F3BCD;

    /// <summary>
    /// A double with these bits, plus a small integer, is <see cref="IntegerOffset"/> plus that integer.
    /// </summary>
    private const long IntegerBits = 0x4338000000000000;

    /// <summary>1.5 × 2^52.</summary>
    private const double IntegerOffset = 6755399441055744;

    /// <summary>As many terms of e^x as count, for x up to ½ ln 2.</summary>
    private const int TaylorTerms = 14;

    /// <summary>
    /// For a positive number, to within 3 × 10^-8. It sums four terms of ln x = 2 artanh((x − 1) / (x + 1)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (bits - RootOfHalf) >> MantissaBits;
        var nearOne = BitConverter.Int64BitsToDouble(bits - (exponent << MantissaBits));
        var z = (nearOne - 1) / (nearOne + 1);
        var square = z * z;
        var early = 2 + square * (2.0 / 3);
        var late = 2.0 / 5 + square * (2.0 / 7);
        return exponent * Ln2 + z * (early + square * square * late);
    }

    /// <summary>The same operations in the same order, in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> value)
    {
        var bits = value.AsInt64();
        var exponent = (bits - Vector512.Create(RootOfHalf)) >> MantissaBits;
        var nearOne = (bits - (exponent << MantissaBits)).AsDouble();
        var z = (nearOne - Vector512<double>.One) / (nearOne + Vector512<double>.One);
        var square = z * z;
        var early = Vector512.Create(2.0) + square * (2.0 / 3);
        var late = Vector512.Create(2.0 / 5) + square * (2.0 / 7);
        var power = (exponent + Vector512.Create(IntegerBits)).AsDouble() - Vector512.Create(IntegerOffset);
        return power * Ln2 + z * (early + square * square * late);
    }

    public static double Exp(double value)
    {
        var exponent = Math.Round(value / Ln2);
        var rest = value - exponent * Ln2;
        var sum = 1.0;
        for (var order = TaylorTerms; order > 0; order--)
            sum = 1 + sum * rest / order;
        return Math.ScaleB(sum, (int)exponent);
    }

    /// <summary>The value this share of the way from one to another, on a logarithmic scale.</summary>
    public static double Between(double from, double to, double share) => from * Exp(share * Log(to / from));
}
