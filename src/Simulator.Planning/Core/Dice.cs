namespace Simulator.Planning.Core;

/// <summary>
/// Seeded random numbers (SplitMix64) that are the same on every machine and in every version of .NET.
/// Pass it by reference: a copy repeats the draws.
/// </summary>
internal struct Dice(ulong state)
{
    /// <summary>The generator's step: 2^64 divided by the golden ratio.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private const int MantissaBits = 53;

    /// <summary>Dice whose stream depends on every part: a seed, a chain's number, an instant.</summary>
    public static Dice From(params ReadOnlySpan<long> parts)
    {
        var state = 0UL;
        foreach (var part in parts)
            state = Mix(state + Increment + (ulong)part);
        return new Dice(state);
    }

    /// <summary>A hash in which every bit depends on all that are given.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits()
    {
        state += Increment;
        return Mix(state);
    }

    /// <summary>From 0 up to, and not with, <paramref name="count"/>.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>From 0 up to, and not with, 1.</summary>
    public double NextDouble() => (NextBits() >> (64 - MantissaBits)) * (1.0 / (1UL << MantissaBits));

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
