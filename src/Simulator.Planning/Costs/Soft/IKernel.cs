namespace Simulator.Planning.Costs;

/// <summary>
/// The arithmetic of <see cref="SoftPeaks{TKernel}"/>, and of pricing a demand's options on them. Each reference is to
/// the first of some neighbouring numbers. A kernel checks no bounds.
/// </summary>
internal interface IKernel
{
    /// <summary>Options are priced in blocks of this many: a bit of a mask, and a lane of a vector, for each.</summary>
    const int Lanes = 8;

    /// <summary>
    /// A kernel may touch this many places past the end of some loads or weights, so their arrays are longer.
    /// </summary>
    const int Padding = 2 * Lanes;

    static abstract double Sum(ref double weights, int length);

    /// <summary>Adds a change to some loads, and multiplies their weights by a factor.</summary>
    static abstract void Shift(ref int loads, ref double weights, int length, int change, double factor);

    /// <summary>
    /// How far some loads are above a level in all, counting at most <paramref name="most"/> for each.
    /// </summary>
    static abstract int Excess(ref int loads, int length, int level, int most);

    /// <summary>
    /// Turns the sums of the weights that a demand could raise, and their peaks' totals, into the totals with the
    /// demand and without it. Returns whether any total lost nearly all its digits.
    /// </summary>
    /// <param name="heldBit">Where a mask has this bit set, the total is with the demand already.</param>
    static abstract bool Split(
        ref double sumsThenWith,
        ref double totalsThenWithout,
        ref byte masks,
        int heldBit,
        WeightStep step,
        int count);

    /// <summary>Replaces each numerator by the logarithm of its ratio to its denominator.</summary>
    static abstract void LogRatios(ref double numerators, ref double denominators, int count);

    /// <summary>Sets a block of totals to a block of values times a factor.</summary>
    static abstract void Scale(ref double totals, ref double values, double factor);

    /// <summary>Adds each price to those of a block of totals whose bits are set in its mask.</summary>
    static abstract void AddMasked(ref double totals, ref double prices, ref byte masks, int count);
}
