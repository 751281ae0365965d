using System.Numerics;

namespace Simulator.Planning.Spectrum;

/// <summary>The wavelengths that are taken, one bit each. It grows as needed, since a network may have no limit.</summary>
internal struct WavelengthSet(int capacity) : IObstacles
{
    private ulong[] words = new ulong[8];

    /// <summary>Every wavelength from here on is taken, or is not in the fibre.</summary>
    private int ceiling = capacity;

    public readonly bool Contains(int wavelength) =>
        wavelength < 0 || wavelength >= ceiling || (wavelength >> 6 < words.Length && (words[wavelength >> 6] >> wavelength & 1) == 1);

    public void Block(in Hold hold, int lowest, ulong bits)
    {
        var word = lowest >> 6;
        if (word + 1 >= words.Length)
            Array.Resize(ref words, 2 * word + 2);
        words[word] |= bits << lowest;
        words[word + 1] |= bits >> 1 >> (63 - lowest);
    }

    public void BlockRange(in Hold hold, int first, int end)
    {
        if (end >= ceiling)
        {
            ceiling = Math.Min(ceiling, first);
            return;
        }
        if (end >> 6 >= words.Length)
            Array.Resize(ref words, 2 * (end >> 6) + 1);
        for (var wavelength = first; wavelength < end; wavelength++)
            words[wavelength >> 6] |= 1UL << wavelength;
    }

    /// <summary>
    /// That many free wavelengths in rising order: the preferred ones that are free, and then the lowest. Null if there are too few.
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
            for (var open = word < words.Length ? ~words[word] : ulong.MaxValue; open != 0 && free.Count < count; open &= open - 1)
            {
                var wavelength = 64 * word + BitOperations.TrailingZeroCount(open);
                if (wavelength >= ceiling)
                    return null;
                if (!preferred.Contains(wavelength))
                    free.Add(wavelength);
            }
        }
        if (!preferred.IsEmpty)
            free.Sort();
        return free.MoveToImmutable();
    }
}
