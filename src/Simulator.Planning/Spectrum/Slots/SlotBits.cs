using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Sets of slots as bits: slot s is bit s % 64 of word s / 64. A shift of a ulong takes its count modulo 64 by itself.
/// </summary>
internal static class SlotBits
{
    public const int None = -1;

    public const int WordBits = 64;

    public static int WordsFor(int slots) => (slots + WordBits - 1) / WordBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> bits, int slot) =>
        (uint)(slot >> 6) < (uint)bits.Length && ((bits[slot >> 6] >> slot) & 1) == 1;

    public static void Set(Span<ulong> bits, int first, int end)
    {
        for (var word = first >> 6; word < bits.Length && word * WordBits < end; word++)
            bits[word] |= Mask(word, first, end);
    }

    public static void Clear(Span<ulong> bits, int first, int end)
    {
        for (var word = first >> 6; word < bits.Length && word * WordBits < end; word++)
            bits[word] &= ~Mask(word, first, end);
    }

    public static int Count(ReadOnlySpan<ulong> bits)
    {
        var count = 0;
        foreach (var word in bits)
            count += BitOperations.PopCount(word);
        return count;
    }

    /// <summary>How many are set from one slot up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ReadOnlySpan<ulong> bits, int first, int end)
    {
        var count = 0;
        for (var word = first >> 6; word < bits.Length && word * WordBits < end; word++)
            count += BitOperations.PopCount(bits[word] & Mask(word, first, end));
        return count;
    }

    /// <summary>The lowest slot that is set, from one on, or <see cref="None"/>.</summary>
    public static int NextSet(ReadOnlySpan<ulong> bits, int from)
    {
        for (var word = from >> 6; word < bits.Length; word++)
        {
            var found = bits[word] & Mask(word, from, int.MaxValue);
            if (found != 0)
                return word * WordBits + BitOperations.TrailingZeroCount(found);
        }

        return None;
    }

    /// <summary>The lowest slot that is not set, from one on. It may lie past the last word.</summary>
    public static int NextClear(ReadOnlySpan<ulong> bits, int from)
    {
        for (var word = from >> 6; word < bits.Length; word++)
        {
            var found = ~bits[word] & Mask(word, from, int.MaxValue);
            if (found != 0)
                return word * WordBits + BitOperations.TrailingZeroCount(found);
        }

        return Math.Max(from, bits.Length * WordBits);
    }

    /// <summary>
    /// Leaves just the slots at which a run of some length starts. Each pass doubles the length that is known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepStartsOfRuns(Span<ulong> bits, int length)
    {
        for (var known = 1; known < length;)
        {
            var step = Math.Min(Math.Min(known, length - known), WordBits - 1);
            for (var word = 0; word < bits.Length - 1; word++)
                bits[word] &= (bits[word] >> step) | (bits[word + 1] << (WordBits - step));

            bits[^1] &= bits[^1] >> step;
            known += step;
        }
    }

    /// <summary>The part of a range of slots that lies in a word. The range must reach into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mask(int word, int first, int end)
    {
        var below = Math.Max(0, first - word * WordBits);
        var above = Math.Max(0, word * WordBits + WordBits - end);
        return (ulong.MaxValue << below) & (ulong.MaxValue >> above);
    }
}
