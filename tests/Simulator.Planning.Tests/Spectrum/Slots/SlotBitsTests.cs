using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

/// <summary>The bit tricks, against one flag for each slot.</summary>
public class SlotBitsTests
{
    [Fact]
    public void Runs_and_counts_are_those_of_plain_flags()
    {
        foreach (var seed in Seeds.Chosen(200))
        {
            var random = new Random(seed);
            var slots = random.Next(1, 300);
            var flags = new bool[slots];
            var bits = new ulong[SlotBits.WordsFor(slots)];
            for (var edit = 0; edit < 8; edit++)
            {
                var (first, end) = RangeIn(random, slots);
                var isSet = edit % 3 != 2;
                Array.Fill(flags, isSet, first, end - first);
                if (isSet)
                    SlotBits.Set(bits, first, end);
                else
                    SlotBits.Clear(bits, first, end);
            }

            var (from, to) = RangeIn(random, slots);
            Assert.Equal(flags[from..to].Count(flag => flag), SlotBits.Count(bits, from, to));
            Assert.Equal(Array.IndexOf(flags, true, from), SlotBits.NextSet(bits, from));
            Assert.Equal(Array.IndexOf([.. flags, false], false, from), SlotBits.NextClear(bits, from));

            var length = random.Next(1, 140);
            SlotBits.KeepStartsOfRuns(bits, length);
            var all = Enumerable.Range(0, slots);
            var starts = all.Where(first => IsRun(flags, first, length));
            Assert.Equal(starts, all.Where(first => SlotBits.Has(bits, first)));
        }
    }

    [Fact]
    public void Free_runs_are_the_preferred_ones_that_are_free_and_then_the_lowest()
    {
        var outcomes = new HashSet<bool>();
        foreach (var seed in Seeds.Chosen(300))
        {
            var random = new Random(seed);
            var slots = random.Next(10, 700);
            var isFree = Enumerable.Repeat(true, slots).ToArray();
            var taken = new WavelengthSet(slots);
            for (var holder = 0; holder < slots / 12; holder++)
            {
                var first = random.Next(slots);
                var end = Math.Min(slots, first + random.Next(1, 9));
                Array.Fill(isFree, false, first, end - first);
                taken.AddRange(first, end);
            }

            var count = random.Next(1, 9);
            var length = random.Next(1, 20);
            int[] preferred = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(slots)).Order()];
            var expected = new List<int>();
            foreach (var first in preferred.Concat(Enumerable.Range(0, slots)))
            {
                if (expected.Count < count && IsRun(isFree, first, length))
                {
                    expected.Add(first);
                    Array.Fill(isFree, false, first, length);
                }
            }

            var found = taken.FreeRuns(count, length, preferred);
            Assert.Equal(expected.Count == count ? expected.Order() : null, found?.AsEnumerable());
            outcomes.Add(expected.Count == count);
        }

        Assert.Equal([false, true], outcomes.Order());
    }

    private static (int First, int End) RangeIn(Random random, int slots)
    {
        var first = random.Next(slots);
        return (first, random.Next(first, slots) + 1);
    }

    private static bool IsRun(bool[] flags, int first, int length) =>
        first + length <= flags.Length && Array.TrueForAll(flags[first..(first + length)], flag => flag);
}
