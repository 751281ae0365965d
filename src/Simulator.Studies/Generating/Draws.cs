namespace Simulator.Studies;

/// <summary>
/// Distributions on <see cref="Dice"/>.
/// A library's would use the system's logarithm, whose last bit differs between machines.
/// </summary>
internal static class Draws
{
    // Each purpose has dice of its own, made from the seed and its number. Changing one changes every generated file.
    public const int Ends = 1;
    public const int Sizes = 2;
    public const int Times = 3;
    public const int Cuts = 4;
    public const int Arrivals = 5;
    public const int Growth = 6;

    public static double Exponential(ref this Dice dice, double mean) =>
        -mean * PortableMath.Log(1 - dice.NextDouble());

    /// <summary>A uniform whole number from 0 up to, and without, a limit.</summary>
    public static long Below(ref this Dice dice, long limit) => (long)(dice.NextDouble() * limit);

    /// <summary>Some such numbers, in rising order.</summary>
    public static long[] SortedBelow(ref this Dice dice, long limit, int count)
    {
        var numbers = new long[count];
        for (var index = 0; index < count; index++)
            numbers[index] = dice.Below(limit);
        Array.Sort(numbers);
        return numbers;
    }
}
