namespace Simulator.Planning.Core;

/// <summary>
/// Seeded random numbers (SplitMix64) that are the same on every machine and in every version of .NET. Pass it by reference.
/// </summary>
internal struct Dice(ulong state)
{
    /// <summary>Dice whose stream depends on every part: a seed, a chain's number, an instant.</summary>
    public static Dice From(params ReadOnlySpan<long> parts)
    {
        var state = 0UL;
        foreach (var part in parts)
            state = Mix(state + 0x9E3779B97F4A7C15 + (ulong)part);
        return new Dice(state);
    }

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>From 0 up to, and not with, <paramref name="count"/>.</summary>
    public int Next(int count) => (int)((NextBits() >> 32) * (ulong)count >> 32);

    /// <summary>From 0 up to, and not with, 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
