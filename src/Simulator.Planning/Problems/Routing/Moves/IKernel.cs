namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The arithmetic of the search's inner loop. A kernel checks no bounds, and may read up to 16 places past the end of what it is given.
/// </summary>
internal interface IKernel
{
    static abstract double Sum(ref double weights, int length);

    /// <summary>Adds a size to some loads, and multiplies their weights by a factor.</summary>
    static abstract void Shift(ref int loads, ref double weights, int length, int size, double factor);

    /// <summary>The sum, over some loads, of how far each is above a level, counting at most <paramref name="most"/> for each.</summary>
    static abstract int Excess(ref int loads, int length, int level, int most);

    /// <summary>
    /// Turns an item's sums of weights, and their gauges' totals, into the totals with the item and without it. Where the option that it
    /// holds has its bit set in a mask, the total is with the item already. Returns whether any total lost nearly all its digits.
    /// </summary>
    static abstract bool Split(ref double sumsThenWith, ref double totalsThenWithout, ref byte masks, int held, Step step, int count);

    /// <summary>Replaces each numerator by the logarithm of its ratio to its denominator.</summary>
    static abstract void LogRatios(ref double numerators, ref double denominators, int count);

    /// <summary>Sets eight totals to eight values times a factor.</summary>
    static abstract void Scale(ref double totals, ref double values, double factor);

    /// <summary>Adds each price to those of eight totals whose bits are set in its mask.</summary>
    static abstract void AddMasked(ref double totals, ref double prices, ref byte masks, int count);
}
