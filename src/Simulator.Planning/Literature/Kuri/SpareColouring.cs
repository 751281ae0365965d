using Simulator.Planning.Costs;

namespace Simulator.Planning.Literature;

/// <summary>A backup on one link.</summary>
/// <param name="Rank">
/// Of backups with equally many conflicts, the lowest is coloured first. No two have the same.
/// </param>
internal readonly record struct RankedBackup(int Rank, Window Window, int Width, Scenarios Scenarios)
{
    public static RankedBackup Of(in Claim claim, int rank) => new(rank, claim.Window, claim.Width, claim.Scenarios);
}

/// <summary>
/// Kuri's count of spare channels (6.6). The shared backups on a link are coloured, most conflicts first, each with the
/// first colour that fits, and a colour needs the channels of its widest backup. It is never under the true need, which
/// <see cref="Costing"/> gives.
/// </summary>
/// <remarks>
/// A set of backups is a row of words, with a bit for each backup. The arrays are kept between counts.
/// </remarks>
internal sealed class SpareColouring
{
    private const int BitsInWord = 64;

    /// <summary>In a sort key, a conflict outweighs any rank.</summary>
    private const long ConflictWeight = 1L << 32;

    /// <summary>A row for each backup: those that it conflicts with.</summary>
    private ulong[] conflicts = [];

    /// <summary>A row for each colour: the backups that have it.</summary>
    private ulong[] members = [];

    private ulong[] scenarioBits = [];
    private long[] sortKeys = [];
    private int[] order = [];
    private int[] colourWidths = [];

    /// <summary>The spare channels of a plan by that count. Dedicated backups add their peak.</summary>
    public static int Of(Network network, IReadOnlyList<Circuit> circuits)
    {
        var byLink =
            from each in circuits.Index()
            where each.Item.Backup is not null
            let claim = Claim.Backup(network, each.Item)
            from link in claim.Fibres
            group RankedBackup.Of(claim, rank: each.Index) by link;

        var colouring = new SpareColouring();
        var channels = 0;
        foreach (var backups in byLink)
        {
            var dedicated = backups.Where(backup => backup.Scenarios.IsAll);
            channels += new Crests([.. dedicated.Select(backup => (backup.Window, backup.Width))]).HighestLoad;
            channels += colouring.Count([.. backups.Where(backup => !backup.Scenarios.IsAll)]);
        }
        return channels;
    }

    /// <summary>The channels that the shared backups of one link need.</summary>
    public int Count(ReadOnlySpan<RankedBackup> backups)
    {
        var words = (backups.Length + BitsInWord - 1) / BitsInWord;
        Clear(backups.Length, words);
        FindConflicts(backups, words);
        Array.Sort(sortKeys, order, 0, backups.Length);

        var channels = 0;
        foreach (var backup in order.AsSpan(0, backups.Length))
        {
            var colour = 0;
            while (Meet(conflicts.AsSpan(backup * words, words), members.AsSpan(colour * words, words)))
                colour++;
            Include(members, colour * words, backup);

            var growth = Math.Max(0, backups[backup].Width - colourWidths[colour]);
            colourWidths[colour] += growth;
            channels += growth;
        }
        return channels;
    }

    /// <summary>A shift counts modulo the bits of a word.</summary>
    private static void Include(ulong[] rows, int rowStart, int backup) =>
        rows[rowStart + backup / BitsInWord] |= 1UL << backup;

    private static bool Meet(ReadOnlySpan<ulong> some, ReadOnlySpan<ulong> others)
    {
        for (var word = 0; word < some.Length; word++)
        {
            if ((some[word] & others[word]) != 0)
                return true;
        }
        return false;
    }

    private void FindConflicts(ReadOnlySpan<RankedBackup> backups, int words)
    {
        for (var one = 0; one < backups.Length; one++)
        {
            ref readonly var backup = ref backups[one];
            var bits = backup.Scenarios.Bits;
            scenarioBits[one] = bits;
            sortKeys[one] = backup.Rank;
            order[one] = one;
            for (var other = 0; other < one; other++)
            {
                // The bits rule out most pairs without a look at the lists of failures.
                if ((bits & scenarioBits[other]) == 0)
                    continue;
                if (!backup.Window.Overlaps(backups[other].Window) || !backup.Scenarios.Meets(backups[other].Scenarios))
                    continue;
                Include(conflicts, one * words, other);
                Include(conflicts, other * words, one);
                sortKeys[one] -= ConflictWeight;
                sortKeys[other] -= ConflictWeight;
            }
        }
    }

    private void Clear(int backups, int words)
    {
        if (order.Length < backups)
        {
            var room = BitsInWord * words;
            conflicts = new ulong[room * words];
            members = new ulong[room * words];
            scenarioBits = new ulong[room];
            sortKeys = new long[room];
            order = new int[room];
            colourWidths = new int[room];
        }
        Array.Clear(conflicts, 0, backups * words);
        Array.Clear(members, 0, backups * words);
        Array.Clear(colourWidths, 0, backups);
    }
}
