using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>A shared backup on one link.</summary>
/// <param name="Rank">Its place among backups with equally many conflicts.</param>
/// <param name="CalledOnBy">As in <see cref="Hold"/>.</param>
internal readonly record struct SharedBackup(int Rank, Window Window, int Lightpaths, int[] CalledOnBy);

/// <summary>
/// Kuri's count of spare channels (6.6). The backups on a link are coloured, most conflicts first, each with the first colour that
/// fits, and a colour needs the channels of its largest backup. It is never under the true need, which <see cref="Costing"/> gives.
/// </summary>
internal sealed class SpareColouring
{
    private ulong[] conflicts = [], members = [], failures = [];
    private long[] order = [];
    private int[] byOrder = [], sizes = [];

    /// <summary>The spare channels of a plan by that count. Dedicated backups add their peak.</summary>
    public static int Of(Network network, IReadOnlyList<Circuit> circuits)
    {
        var colouring = new SpareColouring();
        var links =
            from each in circuits.Index()
            from link in each.Item.Backup?.Route.Fibres(each.Item.Demand.Duplex) ?? []
            group each by link;
        return links.Sum(backups => Peak.Of(backups.Select(each => each.Item).Where(circuit => !circuit.SharesSpare)) + colouring.Count(
        [
            .. from each in backups
               where each.Item.SharesSpare
               let demand = each.Item.Demand
               select new SharedBackup(each.Index, demand.Window, demand.Lightpaths, network.Failures.Hitting(each.Item.Working.Route)),
        ]));
    }

    /// <summary>The channels that the shared backups of one link need.</summary>
    public int Count(ReadOnlySpan<SharedBackup> backups)
    {
        // Sets of backups are rows of bits: those in conflict with each backup, and those that have each colour.
        var words = (backups.Length + 63) / 64;
        FindConflicts(backups, words);
        Array.Sort(order, byOrder, 0, backups.Length);

        var channels = 0;
        foreach (var backup in byOrder.AsSpan(0, backups.Length))
        {
            var colour = 0;
            while (Meet(conflicts.AsSpan(backup * words, words), members.AsSpan(colour * words, words)))
                colour++;
            members[colour * words + backup / 64] |= 1UL << backup;
            var growth = Math.Max(0, backups[backup].Lightpaths - sizes[colour]);
            (sizes[colour], channels) = (sizes[colour] + growth, channels + growth);
        }
        return channels;
    }

    private void FindConflicts(ReadOnlySpan<SharedBackup> backups, int words)
    {
        Clear(backups.Length, words);
        for (var one = 0; one < backups.Length; one++)
        {
            // Failures folded into one word rule out most pairs without a look at the lists.
            foreach (var failure in backups[one].CalledOnBy)
                failures[one] |= 1UL << failure;
            (order[one], byOrder[one]) = ((uint)backups[one].Rank, one);
            for (var other = 0; other < one; other++)
            {
                if ((failures[one] & failures[other]) == 0 || !backups[one].Window.Overlaps(backups[other].Window)
                    || !backups[one].CalledOnBy.AsSpan().ContainsAny(backups[other].CalledOnBy))
                {
                    continue;
                }
                conflicts[one * words + other / 64] |= 1UL << other;
                conflicts[other * words + one / 64] |= 1UL << one;
                order[one] -= 1L << 32;
                order[other] -= 1L << 32;
            }
        }
    }

    private void Clear(int count, int words)
    {
        if (order.Length < count)
        {
            (conflicts, members) = (new ulong[64 * words * words], new ulong[64 * words * words]);
            (failures, order, byOrder, sizes) = (new ulong[64 * words], new long[64 * words], new int[64 * words], new int[64 * words]);
        }
        Array.Clear(conflicts, 0, count * words);
        Array.Clear(members, 0, count * words);
        Array.Clear(failures, 0, count);
        Array.Clear(sizes, 0, count);
    }

    private static bool Meet(ReadOnlySpan<ulong> some, ReadOnlySpan<ulong> others)
    {
        for (var word = 0; word < some.Length; word++)
        {
            if ((some[word] & others[word]) != 0)
                return true;
        }
        return false;
    }
}
