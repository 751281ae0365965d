using System.Numerics;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// The wavelengths that are taken, one bit each. It grows as needed, since a fibre may have no limit.
/// </summary>
internal struct WavelengthSet(int capacity) : IObstacles
{
    // Wavelength w is bit w % 64 of word w / 64. A shift of a ulong takes its count modulo 64 by itself.
    private ulong[] words = new ulong[8];

    /// <summary>Every wavelength from here on is taken, or is not in the fibre.</summary>
    private int ceiling = capacity;

    /// <summary>Those that some fibre of a route lacks, or reserves.</summary>
    public static WavelengthSet ClosedOn(Network network, Route route)
    {
        var closed = new WavelengthSet(network.Capacity(route));
        if (!network.HasReserved)
            return closed;

        foreach (var link in route.Links)
        {
            foreach (var wavelength in network.SpanOf(link).Reserved)
                closed.AddRange(wavelength, wavelength + 1);
        }
        return closed;
    }

    public static int WordOf(int wavelength) => wavelength >> 6;

    public readonly bool Contains(int wavelength)
    {
        if (wavelength < 0 || wavelength >= ceiling)
            return true;
        var word = WordOf(wavelength);
        return word < words.Length && ((words[word] >> wavelength) & 1) == 1;
    }

    /// <summary>Takes the wavelengths from one up to, and not with, another.</summary>
    public void AddRange(int first, int end)
    {
        if (end >= ceiling)
        {
            ceiling = Math.Min(ceiling, first);
            return;
        }

        Reserve(WordOf(end));
        SlotBits.Set(words, first, end);
    }

    /// <summary>Takes those whose bits are set.</summary>
    public void AddAll(ReadOnlySpan<ulong> bits)
    {
        Reserve(bits.Length);
        for (var word = 0; word < bits.Length; word++)
            words[word] |= bits[word];
    }

    /// <summary>The same for one word.</summary>
    public void AddWord(int word, ulong bits)
    {
        Reserve(word);
        words[word] |= bits;
    }

    public void Block(in Hold hold, int lowest, ulong bits)
    {
        var word = WordOf(lowest);
        Reserve(word + 1);
        words[word] |= bits << lowest;

        // In two shifts, because one of 64 places would shift by none.
        words[word + 1] |= bits >> 1 >> (63 - lowest);
    }

    public void BlockRange(in Hold hold, int first, int end) => AddRange(first, end);

    /// <summary>
    /// That many free wavelengths in rising order: the preferred ones that are free, and then the lowest. Null if there
    /// are too few.
    /// </summary>
    public readonly ImmutableArray<int>? Free(int count, ReadOnlySpan<int> preferred = default)
    {
        var free = ImmutableArray.CreateBuilder<int>(count);
        foreach (var wavelength in preferred)
        {
            if (free.Count < count && !Contains(wavelength))
                free.Add(wavelength);
        }

        for (var word = 0; free.Count < count; word++)
        {
            var open = word < words.Length ? ~words[word] : ulong.MaxValue;
            while (open != 0 && free.Count < count)
            {
                var wavelength = SlotBits.WordBits * word + BitOperations.TrailingZeroCount(open);
                if (wavelength >= ceiling)
                    return null;
                if (!preferred.Contains(wavelength))
                    free.Add(wavelength);
                open &= open - 1;
            }
        }

        if (!preferred.IsEmpty)
            free.Sort();
        return free.MoveToImmutable();
    }

    /// <summary>
    /// The first slots of so many free runs of a length, in rising order: the preferred ones that are free, and then
    /// the lowest. Null if there are too few.
    /// </summary>
    public readonly ImmutableArray<int>? FreeRuns(int count, int length, ReadOnlySpan<int> preferred = default)
    {
        var runs = ImmutableArray.CreateBuilder<int>(count);
        foreach (var first in preferred)
        {
            var isPastLast = runs.Count == 0 || first >= runs[^1] + length;
            if (runs.Count < count && isPastLast && NextTaken(first) >= first + length)
                runs.Add(first);
        }

        ReadOnlySpan<int> kept = runs.Count == 0 ? [] : runs.ToArray();
        var next = 0;
        while (runs.Count < count)
        {
            next = SlotBits.NextClear(words, next);
            if (next > ceiling - length)
                return null;

            if (kept is [var own, .. var later] && own < next + length)
            {
                next = Math.Max(next, own + length);
                kept = later;
            }
            else if (NextTaken(next) < next + length)
            {
                next = NextTaken(next);
            }
            else
            {
                runs.Add(next);
                next += length;
            }
        }

        runs.Sort();
        return runs.MoveToImmutable();
    }

    private readonly int NextTaken(int from)
    {
        var taken = SlotBits.NextSet(words, from);
        return taken == SlotBits.None ? ceiling : Math.Min(taken, ceiling);
    }

    private void Reserve(int word)
    {
        if (word >= words.Length)
            Array.Resize(ref words, 2 * word);
    }
}
